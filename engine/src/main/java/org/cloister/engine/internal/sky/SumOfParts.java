package org.cloister.engine.internal.sky;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.SkyContext;

/**
 * V = Σ parts. It is also worked out at the origin of (u,v) in each slot, which gives the flux at that frequency and
 * time. Normalized data are divided by that flux, and so is their model.
 */
final class SumOfParts implements Sky {
    /** Beyond this a part's fringes average out over the baselines. */
    private static final double APART_RESOLUTIONS = 2;

    /** A brighter part is measured too well for any such cost to move it. */
    private static final double MOST_SHARE_APART = 0.2;

    private final Map<Raster, PlacedPart> rasters;
    private final Map<BoundShape, PlacedPart> shapes;
    private final List<PlacedPart> parts;

    /** Faint shapes far from the main source. They add nothing to its mean amplitude, yet they are seen. */
    private final List<PlacedPart> apart;

    private final List<Slot> slots;
    private final int firstOrigin;
    private final boolean isNormalized;
    private final VisibilityBuffer sum;
    private final VisibilityBuffer sumGradient;
    private final VisibilityBuffer scratch;

    /** The parts are bound to {@link SkyContext#withOrigins} of the observation, and the image is the first raster. */
    SumOfParts(Map<Raster, PlacedPart> rasters, Map<BoundShape, PlacedPart> shapes, Observation observation) {
        this.rasters = rasters;
        this.shapes = shapes;
        parts = Stream.concat(rasters.values().stream(), shapes.values().stream())
                .toList();
        double near = APART_RESOLUTIONS * observation.resolution().radians();
        apart = shapes.values().stream()
                .filter(part -> part.startingRadius() > near && part.startingShare() < MOST_SHARE_APART)
                .toList();
        slots = observation.samples().slots();
        firstOrigin = observation.samples().size();
        isNormalized = observation.isNormalized();
        sum = Buffers.of(
                firstOrigin + slots.size(),
                parts.stream().anyMatch(part -> part.profile().isPolarised()));
        sumGradient = Buffers.like(sum);
        scratch = Buffers.like(sum);
        if (isNormalized && isPolarised()) {
            throw new InputException("optical data measure no polarisation, so no sky effect may make Q, U or V");
        }
    }

    @Override
    public List<Raster> rasters() {
        return List.copyOf(rasters.keySet());
    }

    @Override
    public List<OwnedValues> owners() {
        List<OwnedValues> owners = new ArrayList<>();
        rasters.forEach((raster, part) -> {
            owners.add(part.placement());
            owners.addAll(raster.map().owners());
        });
        shapes.forEach((shape, part) -> {
            owners.addAll(List.of(part.placement(), shape.owned()));
            owners.addAll(part.profile().effectOwners());
        });
        return owners;
    }

    @Override
    public Map<BoundShape, PlacedPart> shapes() {
        return shapes;
    }

    @Override
    public boolean isPolarised() {
        return !sum.polarisation().isEmpty();
    }

    @Override
    public void observe(VisibilityBuffer model) {
        sum.clear();
        for (PlacedPart part : parts) {
            part.addTo(sum);
        }
        copyPolarisation(sum, model);
        for (int k = 0; k < slots.size(); k++) {
            double divisor = divisorOf(k);
            for (int i = slots.get(k).start(); i < slots.get(k).end(); i++) {
                model.real()[i] = sum.real()[i] / divisor;
                model.imaginary()[i] = sum.imaginary()[i] / divisor;
            }
        }
    }

    @Override
    public double pullBack(VisibilityBuffer model, VisibilityBuffer gradient, UnseenFlux unseen) {
        copyPolarisation(gradient, sumGradient);
        double meanFlux = 0;
        for (int k = 0; k < slots.size(); k++) {
            double divisor = divisorOf(k);
            double byDivisor = 0;
            for (int i = slots.get(k).start(); i < slots.get(k).end(); i++) {
                sumGradient.real()[i] = gradient.real()[i] / divisor;
                sumGradient.imaginary()[i] = gradient.imaginary()[i] / divisor;
                byDivisor -=
                        sumGradient.real()[i] * model.real()[i] + sumGradient.imaginary()[i] * model.imaginary()[i];
            }
            sumGradient.real()[firstOrigin + k] = isNormalized ? byDivisor : 0;
            meanFlux += sum.real()[firstOrigin + k] / slots.size();
        }
        double cost = unseen.charge(sum, meanFlux, sumGradient);
        double byFlux = unseen.slopeByFlux(meanFlux);
        for (PlacedPart part : apart) {
            double refund = unseen.refundPerShare() * part.placement().values[PlacedPart.FLUX] / meanFlux;
            cost -= refund;
            byFlux += refund / meanFlux;
            part.placement().gradient[PlacedPart.FLUX] -= unseen.refundPerShare() / meanFlux;
        }
        for (int k = 0; k < slots.size(); k++) {
            sumGradient.real()[firstOrigin + k] += byFlux / slots.size();
        }
        for (PlacedPart part : parts) {
            part.pullBack(sumGradient, scratch);
        }
        return cost;
    }

    /** A raster's flux goes into its pixels, and its place is in its header, so neither stays among the blocks. */
    @Override
    public SkyEstimate estimate(Map<String, SkyEstimate.Block> blocks) {
        Map<String, Image> images = new LinkedHashMap<>();
        Map<String, SkyEstimate.Block> others = new LinkedHashMap<>(blocks);
        rasters.forEach((raster, part) -> {
            String label = SkyEstimate.labelOf(part.fluxName());
            images.put(label, raster.picture().withFluxJy(part.placement().values[PlacedPart.FLUX]));
            part.placement().declarations.forEach(declaration -> others.remove(declaration.name()));
        });
        Image image = requireNonNull(images.remove(SkyEstimate.IMAGE));
        return new SkyEstimate(
                image,
                images,
                others,
                shapes.values().stream().map(PlacedPart::fluxName).toList());
    }

    @Override
    public Optional<String> blame() {
        return parts.stream()
                .filter(part -> !Buffers.isFinite(part.own()))
                .map(part -> part.placement().title)
                .findFirst();
    }

    @Override
    public String brightestFlux() {
        return Collections.max(parts, Comparator.comparingDouble(PlacedPart::startingShare))
                .fluxName();
    }

    private static void copyPolarisation(VisibilityBuffer from, VisibilityBuffer to) {
        for (int s = 1; s < Buffers.stokesCount(from); s++) {
            Buffers.copy(Buffers.stokes(from, s), Buffers.stokes(to, s));
        }
    }

    private double divisorOf(int slot) {
        return isNormalized ? sum.real()[firstOrigin + slot] : 1;
    }
}
