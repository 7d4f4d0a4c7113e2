package org.cloister.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Beam;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.ReadContext;
import org.cloister.engine.Imager;
import org.cloister.evaluation.measure.Beams;
import org.cloister.evaluation.measure.Comparison;
import org.cloister.formats.FitsImages;
import org.cloister.report.internal.Json;
import org.cloister.report.internal.OutputFiles;
import org.cloister.report.internal.Places;
import org.cloister.report.internal.pages.ComparePage;
import org.cloister.report.internal.pages.Measures;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "compare",
        sortOptions = false,
        description = "Compare an image with a reference, measure its ring, or blur it to a beam.")
final class CompareCommand implements Runnable {
    private static final Beam NO_BLUR = Beam.circular(Angle.ZERO);

    /** Three decades, as the report's log scale shows. */
    private static final double DYNAMIC_RANGE = 1000;

    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "IMAGE", description = "The FITS image to measure.")
    private Path imageFile;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "REFERENCE",
            description = "The truth, or a CLEAN map. With no other beam given, the image is blurred to the map's.")
    private @Nullable Path referenceFile;

    @Option(
            names = "--beam",
            split = ",",
            paramLabel = "ANGLE",
            description = "Blur both by a Gaussian: FWHM, or MAJOR,MINOR,PA such as 8uas,5uas,79deg.")
    private List<Angle> beamAngles = new ArrayList<>();

    @Option(
            names = "--data",
            paramLabel = "FILE",
            description = "Blur both by a share of these data's fitted clean beam.")
    private List<Path> dataFiles = new ArrayList<>();

    @Option(names = "--target", paramLabel = "NAME", description = "The target to take from data that have several.")
    private @Nullable String target;

    @Option(
            names = "--beam-fraction",
            paramLabel = "SHARE",
            description = "That share. Default: a third, as in the paper.")
    private @Nullable Double beamFraction;

    @Option(names = "--log", description = "Also give the NRMSE of the log image.")
    private boolean log;

    @Option(
            names = "--dynamic-range",
            paramLabel = "RATIO",
            description = "The peak over the log image's floor. Default: 1000.")
    private @Nullable Double dynamicRange;

    @Option(names = "--blurred", paramLabel = "FITS", description = "Write the image blurred by the beam.")
    private @Nullable Path blurredFile;

    @Option(names = "--report", paramLabel = "HTML", description = "Write a page of the images and their difference.")
    private @Nullable Path reportFile;

    @Option(names = "--overwrite", description = "Replace earlier results.")
    private boolean overwrite;

    @Mixin
    private ImagerOptions imagerOptions;

    @Option(names = "--json", description = "Print JSON, and nothing else.")
    private boolean json;

    @Override
    public void run() {
        List<Path> inputs = Stream.concat(
                        Stream.of(imageFile, referenceFile).filter(Objects::nonNull), dataFiles.stream())
                .toList();
        Places.requireApart(inputs.stream(), Stream.of(blurredFile, reportFile), overwrite);
        Optional<Beam> asked = askedBeam();
        Image image = FitsImages.read(imageFile);
        if (referenceFile == null && (log || dynamicRange != null)) {
            throw new InputException("the log image's NRMSE needs a reference image to compare with");
        }
        Measures measures = referenceFile == null
                ? new Measures(image, asked.orElse(NO_BLUR))
                : compare(image, FitsImages.read(referenceFile), asked);
        try (OutputFiles files = new OutputFiles()) {
            if (blurredFile != null) {
                if (!measures.isBlurred()) {
                    throw new InputException("--blurred needs a beam: give --beam or --data");
                }
                files.write(blurredFile, output -> FitsImages.write(measures.blurred(), output));
            }
            if (reportFile != null) {
                files.write(reportFile, ComparePage.of(measures, Invocation.start(spec, inputs))::writeTo);
            }
            files.commit();
        }
        spec.commandLine().getOut().println(json ? Json.of(measures.toJson()) : measures.toText("reference"));
    }

    private Measures compare(Image image, Image reference, Optional<Beam> asked) {
        Optional<Beam> restoring = reference
                .header()
                .beam()
                .filter(beam -> asked.isEmpty() && image.header().beam().isEmpty());
        Beam beam = asked.or(() -> restoring).orElse(NO_BLUR);
        Comparison comparison =
                restoring.isPresent() ? Comparison.ofRestored(image, reference) : Comparison.of(image, reference, beam);
        OptionalDouble logNrmse = log || dynamicRange != null
                ? OptionalDouble.of(comparison.logNrmse(Objects.requireNonNullElse(dynamicRange, DYNAMIC_RANGE)))
                : OptionalDouble.empty();
        return new Measures(image, reference, beam, comparison, logNrmse);
    }

    private Optional<Beam> askedBeam() {
        if (!dataFiles.isEmpty()) {
            if (!beamAngles.isEmpty()) {
                throw new InputException("give either --beam or --data, not both");
            }
            return Optional.of(fittedBeam());
        }
        if (beamFraction != null) {
            throw new InputException("--beam-fraction is a share of the clean beam, so it needs --data");
        }
        return Quantities.beam(beamAngles);
    }

    private Beam fittedBeam() {
        double fraction = Objects.requireNonNullElse(beamFraction, Comparison.PAPER_BEAM_FRACTION);
        if (!(fraction >= 0 && Double.isFinite(fraction))) {
            throw new InputException("--beam-fraction must be 0 or more, not " + fraction);
        }
        Imager imager = imagerOptions.imager();
        List<Observation> parts = dataFiles.stream()
                .map(ReadContext::of)
                .map(context -> imager.read(target == null ? context : context.withTarget(target)))
                .toList();
        return Beams.fit(Observation.join(parts)).times(fraction);
    }
}
