package org.cloister.engine.internal.sky;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.sky.Parameter;
import org.cloister.numerics.internal.Alignment;

/**
 * The sky as one round leaves it to the next. Every flux in it is in one unit.
 *
 * @param windows by label; each has its centre in its header
 * @param blocks the named parameters, by full name
 * @param shapeFluxes the name of each shape's flux among the blocks
 */
public record SkyEstimate(
        Image image, Map<String, Image> windows, Map<String, Block> blocks, List<String> shapeFluxes) {
    /** The label of the main image, where it is one part among several. */
    static final String IMAGE = "image";

    static final String FLUX = "flux";

    /** A named parameter's values, which are never changed in place. */
    @SuppressWarnings("ArrayRecordComponent") // A block may hold a value for every pixel.
    public record Block(Parameter.Quantity quantity, double[] values) {
        private Block times(double factor) {
            return new Block(
                    quantity, Arrays.stream(values).map(value -> factor * value).toArray());
        }

        /** The block in a sky that is so many times brighter. */
        public Block brightened(double factor) {
            return quantity == Parameter.Quantity.FLUX ? times(factor) : this;
        }
    }

    static String fluxOf(String label) {
        return label + "." + FLUX;
    }

    /** The mean of skies that have the same parts. */
    public static SkyEstimate mean(List<SkyEstimate> skies) {
        SkyMoments moments = new SkyMoments();
        skies.forEach(moments::add);
        return moments.mean();
    }

    /** The flux of the image, the windows and the shapes together. */
    public double fluxJy() {
        return image.fluxJy()
                + windows.values().stream().mapToDouble(Image::fluxJy).sum()
                + shapeFluxes.stream().mapToDouble(this::value).sum();
    }

    /** False for a sky of shapes alone, whose image is blank and gives only the grid that they are drawn on. */
    public boolean hasImage() {
        return shapeFluxes.isEmpty() || image.fluxJy() > 0;
    }

    public boolean hasParts() {
        return !windows.isEmpty() || !shapeFluxes.isEmpty();
    }

    /** A parameter's first value; zero if the sky has no such parameter. */
    public double value(String name) {
        Block block = blocks.get(name);
        return block == null ? 0 : block.values()[0];
    }

    /** The blocks and, where the image is one part among several, its own flux and each window's. */
    public Map<String, Block> withImageFluxes() {
        Map<String, Block> all = new LinkedHashMap<>();
        BiConsumer<String, Image> add = (label, part) ->
                all.put(fluxOf(label), new Block(Parameter.Quantity.FLUX, new double[] {part.fluxJy()}));
        if (hasParts() && hasImage()) {
            add.accept(IMAGE, image);
            windows.forEach(add);
        }
        all.putAll(blocks);
        return all;
    }

    public SkyEstimate withImage(Image other) {
        return new SkyEstimate(other, windows, blocks, shapeFluxes);
    }

    /** A copy with an image that a plugin gives. */
    public SkyEstimate withCheckedImage(Image given) {
        if (!given.grid().equals(image.grid())) {
            throw new InputException("its image has " + given.grid() + ", and the run's has " + image.grid());
        }
        if (!(given.fluxJy() > 0)
                || !Arrays.stream(given.toArray()).allMatch(pixel -> pixel >= 0 && Double.isFinite(pixel))) {
            throw new InputException("its image must have some flux, and no pixel that is negative or not finite");
        }
        return withImage(image.withPixels(given.toArray()));
    }

    /** Copies of the named parameters' values, for a plugin. */
    public Map<String, double[]> copyOfValues() {
        Map<String, double[]> copies = new LinkedHashMap<>();
        blocks.forEach((name, block) -> copies.put(name, block.values().clone()));
        return copies;
    }

    public SkyEstimate withWindow(String label, Image other) {
        Map<String, Image> changed = new LinkedHashMap<>(windows);
        changed.put(label, other);
        return new SkyEstimate(image, changed, blocks, shapeFluxes);
    }

    /** A copy with a parameter's values replaced, if the sky has it. */
    public SkyEstimate withValues(String name, double... values) {
        Map<String, Block> changed = new LinkedHashMap<>(blocks);
        changed.computeIfPresent(name, (key, block) -> new Block(block.quantity(), values.clone()));
        return new SkyEstimate(image, windows, changed, shapeFluxes);
    }

    /** The same sky, scaled to a total flux. */
    public SkyEstimate withFluxJy(double fluxJy) {
        return times(fluxJy / fluxJy());
    }

    /** This sky's image beside the other parts and the parameters of an earlier sky, at this sky's flux. */
    public SkyEstimate resuming(SkyEstimate earlier) {
        SkyEstimate scaled = earlier.withFluxJy(fluxJy());
        Map<String, Block> kept = new LinkedHashMap<>(blocks);
        // A block with a value for each pixel or sample does not carry over to another grid or selection.
        scaled.blocks.forEach((name, block) ->
                kept.computeIfPresent(name, (key, own) -> own.values().length == block.values().length ? block : own));
        return new SkyEstimate(
                hasParts() ? image.withFluxJy(scaled.image.fluxJy()) : image, scaled.windows, kept, shapeFluxes);
    }

    /** Whether each position and size is within an angle, and half of its owner's size, of that in a like sky. */
    public boolean isNear(SkyEstimate other, Angle most) {
        return namesOf(Parameter.Quantity.OFFSET, Parameter.Quantity.SIZE)
                .allMatch(name -> Math.abs(value(name) - other.value(name)) < most.radians() + sizeOfOwner(name) / 2);
    }

    /** Whether a part has the very place that it has in a like sky, as one that is fixed does. */
    public boolean isPinnedTo(SkyEstimate other) {
        return !windows.isEmpty()
                || namesOf(Parameter.Quantity.OFFSET).anyMatch(name -> value(name) == other.value(name));
    }

    /** The image and the shapes moved together, by pixels to the east and to the north. */
    public SkyEstimate movedBy(double columns, double rows) {
        SkyEstimate moved = withImage(Alignment.shift(image, columns, rows));
        double pixel = image.grid().pixelSize().radians();
        for (String flux : shapeFluxes) {
            String label = labelOf(flux);
            moved = moved.withValues(label + ".east", value(label + ".east") + pixel * columns)
                    .withValues(label + ".north", value(label + ".north") + pixel * rows);
        }
        return moved;
    }

    /** The part that owns a parameter. */
    public static String labelOf(String name) {
        return name.substring(0, name.indexOf('.'));
    }

    /** The largest size of the part that owns a parameter; zero for a point. */
    public double sizeOfOwner(String name) {
        return namesOf(Parameter.Quantity.SIZE)
                .filter(size -> labelOf(size).equals(labelOf(name)))
                .mapToDouble(this::value)
                .max()
                .orElse(0);
    }

    private Stream<String> namesOf(Parameter.Quantity... quantities) {
        return blocks.entrySet().stream()
                .filter(entry -> List.of(quantities).contains(entry.getValue().quantity()))
                .map(Map.Entry::getKey);
    }

    SkyEstimate without(String name) {
        Map<String, Block> others = new LinkedHashMap<>(blocks);
        others.remove(name);
        return new SkyEstimate(image, windows, others, shapeFluxes);
    }

    SkyEstimate times(double factor) {
        UnaryOperator<Image> scale = part -> part.withPixels(
                Arrays.stream(part.toArray()).map(pixel -> pixel * factor).toArray());
        Map<String, Image> scaledWindows = new LinkedHashMap<>(windows);
        scaledWindows.replaceAll((label, window) -> scale.apply(window));
        Map<String, Block> scaledBlocks = new LinkedHashMap<>(blocks);
        scaledBlocks.replaceAll((name, block) -> block.brightened(factor));
        return new SkyEstimate(scale.apply(image), scaledWindows, scaledBlocks, shapeFluxes);
    }
}
