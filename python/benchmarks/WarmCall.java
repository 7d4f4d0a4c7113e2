import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.engine.input.Inputs;

/** Images a file with each recipe that is named on a line of input, and answers with the flux. */
class WarmCall {
    public static void main(String[] arguments) throws IOException {
        Imager imager = Imager.create();
        BufferedReader lines = new BufferedReader(new InputStreamReader(System.in));
        for (String name = lines.readLine(); name != null; name = lines.readLine()) {
            Recipe recipe = Recipe.builtIn(name);
            Inputs inputs = Inputs.of(Path.of(arguments[0]));
            System.out.println(
                    imager.image(inputs.readFor(imager, recipe), recipe).image().fluxJy());
        }
    }
}
