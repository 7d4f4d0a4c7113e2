package org.cloister.survey.internal.run;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cloister.formats.FitsImages;

/**
 * Stacks images in parts, which any worker can do. A part's order and its result lie among the store's drafts. The
 * parts depend only on the images, so the stack is the same whoever does them.
 */
public final class Stacking {
    /** Aligning so many images takes about as long as handing a part to Spark and reading its result. */
    private static final int LEAST_IMAGES_IN_PART = 25;

    /** So few parts are done sooner than workers would start. */
    private static final int MOST_PARTS_AT_HOME = 2;

    private final Store store;
    private int parts;

    /** A stack that was ordered: its reference's name, and the range of its parts. */
    public record Order(String reference, int firstPart, int endPart) {}

    public Stacking(Store store) {
        this.store = store;
    }

    /** Orders the stack of some runs' images on that of another. Parts grow in size and number as the square root. */
    public Order order(String reference, List<String> others) {
        int size = Math.max(LEAST_IMAGES_IN_PART, (int) Math.sqrt(others.size()));
        int first = parts;
        for (int start = 0; start < others.size(); start += size) {
            List<String> names = new ArrayList<>(List.of(reference));
            names.addAll(others.subList(start, Math.min(others.size(), start + size)));
            byte[] text = String.join("\n", names).getBytes(StandardCharsets.UTF_8);
            store.write(orderOf(store, parts++), output -> output.write(text), false);
        }
        return new Order(reference, first, parts);
    }

    /** Has every part that was ordered done. */
    public void carryOut(Backend backend) {
        if (parts > MOST_PARTS_AT_HOME) {
            backend.stack(parts);
            return;
        }
        for (int part = 0; part < parts; part++) {
            complete(part, store);
        }
    }

    public Stack collect(Order order) {
        Stack stack = new Stack(FitsImages.read(store.image(order.reference())));
        stack.addReference();
        for (int part = order.firstPart(); part < order.endPart(); part++) {
            try (DataInputStream input =
                    new DataInputStream(new BufferedInputStream(Files.newInputStream(resultOf(store, part))))) {
                stack.addWritten(input);
            } catch (IOException e) {
                throw failure(store, e);
            }
        }
        return stack;
    }

    /** A worker's share. Doing it twice leaves the same file. */
    public static void complete(int part, Store store) {
        List<String> names;
        try {
            names = Files.readAllLines(orderOf(store, part));
        } catch (IOException e) {
            throw failure(store, e);
        }
        Stack stack = new Stack(FitsImages.read(store.image(names.get(0))));
        names.stream().skip(1).forEach(name -> stack.add(FitsImages.read(store.image(name))));
        store.write(resultOf(store, part), output -> stack.writeTo(new DataOutputStream(output)), false);
    }

    private static Path orderOf(Store store, int part) {
        return store.drafts().resolve("stack-" + part + ".order");
    }

    private static Path resultOf(Store store, int part) {
        return store.drafts().resolve("stack-" + part);
    }

    private static UncheckedIOException failure(Store store, IOException cause) {
        return new UncheckedIOException(
                "cannot stack the top set's images in " + store.root() + ": " + Store.reason(cause), cause);
    }
}
