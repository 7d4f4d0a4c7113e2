package org.example.embedding;

import com.google.inject.Guice;
import com.google.inject.Injector;
import org.cloister.engine.CloisterModule;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;

/** Gets the imager from a host's own injector. */
public final class WithGuice {
    private WithGuice() {}

    public static void main(String[] arguments) {
        Injector injector = Guice.createInjector(new CloisterModule());
        Imager imager = injector.getInstance(Imager.class);

        Recipe recipe = Recipe.builtIn("anneal").with("fov", "128uas").with("pixels", 32);
        System.out.println(imager.image(FromArrays.observationOf(new Table()), recipe)
                .image()
                .grid());
    }
}
