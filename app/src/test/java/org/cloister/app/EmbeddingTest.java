package org.cloister.app;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.multibindings.MapBinder;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.ClosureTerms;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.FourierOperator;
import org.cloister.api.plugin.FourierOperatorProvider;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Plugin;
import org.cloister.api.plugin.TermContext;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.CloisterModule;
import org.cloister.engine.Imager;
import org.cloister.engine.PluginKind;
import org.cloister.engine.Plugins;
import org.cloister.engine.ProgressListener;
import org.cloister.engine.Recipe;
import org.cloister.testkit.Fixtures;
import org.cloister.testkit.PlainFourierSum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a host relies on, with every plugin of the distribution on its class path. */
class EmbeddingTest {
    private static final Observation DATA = Fixtures.observation(1, 12, 20, 0.9);
    private static final Recipe RECIPE = Recipe.parse("""
            version = 1
            pixels = 64
            [[step]]
            kind = "round"
            iterations = 10
            terms = { cphase = 1, logcamp = 1 }
            regularizers = { tsv = 0.1 }
            """);

    @Test
    void reconstructionsSideBySideGiveWhatTheyGiveAlone() {
        Imager imager = Imager.create();
        IntFunction<double[]> image =
                seed -> imager.image(DATA, RECIPE.with("seed", seed)).image().toArray();
        ExecutorService threads = Executors.newFixedThreadPool(4);
        try {
            List<CompletableFuture<double[]>> together = IntStream.range(0, 4)
                    .mapToObj(seed -> CompletableFuture.supplyAsync(() -> image.apply(seed), threads))
                    .toList();
            for (int seed = 0; seed < 4; seed++) {
                assertThat(together.get(seed).join()).containsExactly(image.apply(seed));
            }
            assertThat(together.get(0).join()).isNotEqualTo(together.get(1).join());
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void noTransformLeavesAThreadBehind() {
        Imager imager = Imager.create().withThreads(3);
        for (Plugin transform : imager.plugins().all(FourierOperatorProvider.class)) {
            if (transform.whyUnavailable().isEmpty()) {
                Set<Thread> before = Thread.getAllStackTraces().keySet();
                imager.image(DATA, RECIPE.with("transform", transform.name()).with("pixels", 256));
                assertThat(before)
                        .as(transform.name())
                        .containsAll(Thread.getAllStackTraces().keySet());
            }
        }
    }

    @Test
    void aCancelledReconstructionClosesItsTransform() {
        CountingTransform counting = new CountingTransform();
        AtomicInteger reports = new AtomicInteger();
        ProgressListener listener = new ProgressListener() {
            @Override
            public void progressed(String stage, double fraction) {
                reports.incrementAndGet();
            }

            @Override
            public boolean isCancelled() {
                return reports.get() > 3;
            }
        };
        Imager imager = Imager.create(Plugins.discover().with(counting));

        assertThatThrownBy(() ->
                        imager.image(DATA, RECIPE.with("transform", "counting").with("pixels", 8), listener))
                .isInstanceOf(CancellationException.class);
        assertThat(counting.opened).hasPositiveValue().hasValue(counting.closed.get());
    }

    @Test
    void onlyTheChosenPluginsCanBeUsed() {
        Plugins chosen = Plugins.discover().only("dtft", "cphase", "logcamp", "tsv", "pixels", "lbfgs");
        Imager imager = Imager.create(chosen);

        assertThat(imager.image(DATA, RECIPE).recipe().settings()).containsEntry("transform", "dtft");
        assertThatThrownBy(() -> imager.image(DATA, RECIPE.withTerms(List.of("amp"))))
                .hasMessageContaining("choose from: cphase, logcamp");
        assertThatThrownBy(() -> chosen.only("nufft")).hasMessageContaining("unknown plugin 'nufft'");
    }

    @Test
    void whatIsAddedAfterAChoiceIsKeptAndMayReplaceWhatWasLeftOut(@TempDir Path folder) throws IOException {
        Path jar = PluginJar.edited(PluginKind.DATA_TERM, "amp").writeTo(folder.resolve("amp.jar"));

        try (Plugins plugins = Plugins.discover().only("cphase").withDropIns(List.of(jar))) {
            assertThat(plugins.all(Plugin.class)).map(plugins::originOf).containsExactly(jar.toString(), "built in");
            assertThat(plugins.faults()).isEmpty();
        }
    }

    @Test
    void aHostWithGuiceGetsAnImagerThatHasItsOwnProviders() {
        CountingTransform counting = new CountingTransform();
        Injector injector = Guice.createInjector(
                new CloisterModule(),
                binder -> MapBinder.newMapBinder(binder, String.class, FourierOperatorProvider.class)
                        .addBinding("counting")
                        .toInstance(counting));

        injector.getInstance(Imager.class)
                .image(DATA, RECIPE.with("transform", "counting").with("pixels", 8));

        assertThat(counting.closed).hasPositiveValue();
        assertThat(injector.getInstance(Imager.class)).isSameAs(injector.getInstance(Imager.class));
    }

    @Test
    void aClosedDropInCanBeUnloaded(@TempDir Path folder) throws IOException {
        PluginJar.edited(
                        PluginKind.DATA_TERM,
                        "guest",
                        "\"Amplitudes, with a floor under their errors\"",
                        "System.getProperties().put(\"guest\", getClass().getClassLoader()) + \"\"")
                .writeTo(folder.resolve("guest.jar"));
        WeakReference<Object> loader = imageWithGuest(folder);

        for (int attempt = 0; attempt < 20 && !loader.refersTo(null); attempt++) {
            System.gc();
        }

        assertThat(loader.get()).isNull();
    }

    @Test
    void anIdentityLossGivesTheBuiltInClosureTerms() {
        TermContext data = TermContext.of(DATA, ClosureRules.DEFAULT).withAddedNoise(0.1);
        VisibilityBuffer model = Fixtures.model(DATA.samples().size(), 2);
        Map<String, DataTerm> twins = Map.of(
                "cphase", ClosureTerms.ofPhases(data, square -> square, square -> 1),
                "logcamp", ClosureTerms.ofLogAmplitudes(data, square -> square, square -> 1));

        twins.forEach((name, twin) -> assertThat(twin.evaluate(model, 1, new VisibilityBuffer(model.size())))
                .isCloseTo(Imager.create().fit(data, model, name).chiSquared(), withinPercentage(1e-9)));
    }

    private static WeakReference<Object> imageWithGuest(Path folder) {
        try (Plugins plugins = Plugins.discover().withDropInsFrom(folder)) {
            Imager.create(plugins).image(DATA, RECIPE.withTerms(List.of("guest")));
        }
        return new WeakReference<>(requireNonNull(System.getProperties().remove("guest")));
    }

    private static final class CountingTransform implements FourierOperatorProvider {
        private final AtomicInteger opened = new AtomicInteger();
        private final AtomicInteger closed = new AtomicInteger();

        @Override
        public String name() {
            return "counting";
        }

        @Override
        public String description() {
            return "The plain sum, which counts its openings and closings";
        }

        @Override
        public FourierOperator bind(TransformContext context, Options options) {
            opened.incrementAndGet();
            FourierOperator sum = new PlainFourierSum(context);
            return new FourierOperator() {
                @Override
                public void forward(double[] pixels, VisibilityBuffer visibilities) {
                    sum.forward(pixels, visibilities);
                }

                @Override
                public void adjoint(VisibilityBuffer visibilities, double[] pixels) {
                    sum.adjoint(visibilities, pixels);
                }

                @Override
                public void close() {
                    closed.incrementAndGet();
                }
            };
        }
    }
}
