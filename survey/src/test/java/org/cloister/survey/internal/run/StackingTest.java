package org.cloister.survey.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.formats.FitsImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StackingTest {
    @TempDir
    Path folder;

    private final List<Integer> handedOut = new ArrayList<>();

    @Test
    void aStackAlignsImagesOfAnyFrame() {
        Image reference = blob(64, 128, 0, 1);

        Stack stack = stack(List.of(reference, blob(48, 110, 11, 2), blob(64, 128, -7.3, 3)));

        assertHas(stack, reference, 2, Math.sqrt(2.0 / 3));
        assertThat(handedOut).isEmpty();
    }

    @Test
    void workersStackManyImagesInPartsAndMayRepeatOne() {
        int count = 80;
        List<Image> images = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            images.add(blob(32, 128, k % 5, k + 1));
        }

        Stack stack = stack(images);

        assertHas(stack, images.get(0), (count + 1) / 2.0, Math.sqrt((count * count - 1) / 12.0));
        assertThat(handedOut).containsExactly(4);
    }

    private static void assertHas(Stack stack, Image shape, double meanJy, double deviationJy) {
        int middle = shape.grid().width() / 2;
        double tolerance = 0.005 * shape.withFluxJy(meanJy).pixelJy(middle, middle);
        assertThat(stack.mean().toArray())
                .containsExactly(shape.withFluxJy(meanJy).toArray(), within(tolerance));
        assertThat(stack.deviation().toArray())
                .containsExactly(shape.withFluxJy(deviationJy).toArray(), within(tolerance));
    }

    /** The first image is the reference. */
    private Stack stack(List<Image> images) {
        try (FolderLock lock = FolderLock.acquire(folder, Duration.ZERO)) {
            Store store = lock.store();
            List<String> names = new ArrayList<>();
            for (Image image : images) {
                String name = "run" + names.size();
                store.write(store.image(name), output -> FitsImages.write(image, output));
                names.add(name);
            }
            Stacking stacking = new Stacking(store);
            Stacking.Order order = stacking.order(names.get(0), names.subList(1, names.size()));
            stacking.carryOut(backwardsAndTwice(store));
            return stacking.collect(order);
        }
    }

    private Backend backwardsAndTwice(Store store) {
        return new Backend() {
            @Override
            public void complete(int[] runs, IntConsumer progress) {
                throw new AssertionError("there are no runs to do");
            }

            @Override
            public void stack(int parts) {
                handedOut.add(parts);
                for (int attempt = 2 * parts - 1; attempt >= 0; attempt--) {
                    Stacking.complete(attempt / 2, store);
                }
            }
        };
    }

    private static Image blob(int pixels, double fieldUas, double eastUas, double fluxJy) {
        double uas = Angle.parse("1uas").radians();
        return Image.sample(
                        Grid.square(pixels, Angle.ofRadians(fieldUas * uas)),
                        (east, north) -> Math.exp(-Math.pow(Math.hypot(east / uas - eastUas, north / uas) / 12, 2)))
                .withFluxJy(fluxJy);
    }
}
