package org.cloister.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cloister.api.data.ClosurePhases;
import org.cloister.api.data.Observation;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.engine.Reconstruction;
import org.cloister.evaluation.internal.Verdict;
import org.cloister.report.internal.Origin;
import org.cloister.report.internal.Page;
import org.jspecify.annotations.Nullable;

/**
 * One HTML file, which needs no network, from which to judge an image, a fit, or the data alone. It is immutable.
 *
 * <pre>{@code
 * Report.of(reconstruction).writeTo(output);
 * }</pre>
 */
public final class Report {
    private final Evidence evidence;
    private final @Nullable Reconstruction result;
    private final Loops loops;
    private final List<Residuals> residuals;
    private final Verdict verdict;
    private final Origin origin;
    private @Nullable ImageMeasures measures;

    private Report(Evidence evidence, @Nullable Reconstruction result) {
        this.evidence = evidence;
        this.result = result;
        loops = Loops.of(evidence);
        residuals = result == null ? List.of() : Residuals.of(evidence, loops);
        verdict = result == null
                ? Verdicts.ofData(evidence)
                : Verdicts.ofImage(result, ResidualSection.suspect(evidence, residuals));
        origin = Origin.UNKNOWN;
    }

    private Report(Report other, Origin origin) {
        evidence = other.evidence;
        result = other.result;
        loops = other.loops;
        residuals = other.residuals;
        verdict = other.verdict;
        this.origin = origin;
    }

    /** The image or the model, how well it fits the data, and how to make it again. */
    public static Report of(Reconstruction result) {
        return new Report(Evidence.of(result), result);
    }

    /** The data alone. */
    public static Report of(Observation observation) {
        return new Report(Evidence.of(observation), null);
    }

    /** Records the command that was run, and the SHA-256 of each input by its name. */
    public Report withOrigin(String command, Map<String, String> checksums) {
        return new Report(this, new Origin(command, new LinkedHashMap<>(checksums)));
    }

    /** The page's judgement in one line, for people to read; its wording may change. */
    public String verdict() {
        return verdict.headline();
    }

    Verdict.Tone tone() {
        return verdict.tone();
    }

    /** The reconstruction's warnings, and any that the residuals add, such as of a station that stands out. */
    public List<String> warnings() {
        return verdict.warnings();
    }

    /** They are taken on first use, since a caller may want only the verdict. */
    synchronized ImageMeasures measures() {
        if (measures == null) {
            measures = ImageMeasures.of(requireNonNull(result), evidence);
        }
        return measures;
    }

    /** Writes the page in UTF-8, and leaves the stream open. */
    public void writeTo(OutputStream output) throws IOException {
        (result == null ? dataPage() : imagePage(result)).writeTo(output);
    }

    private Page dataPage() {
        Page page = new Page(evidence.title(), DataFacts.subtitle(evidence.observation()));
        page.plot(BaselinePlots.coverage(evidence)).summary(verdict, DataFacts.of(evidence));
        page.section("Data");
        BaselinePlots.addAmplitudes(page, evidence, Optional.empty());
        page.plot(BaselinePlots.schedule(evidence));
        addClosures(page);
        origin.addTo(page);
        return page;
    }

    private Page imagePage(Reconstruction shown) {
        Page page = new Page(evidence.title(), DataFacts.subtitle(evidence.observation()));
        page.head(HeadFigures.of(shown, evidence, residuals));
        boolean isFit = shown.shapeFit().isPresent();
        if (isFit) {
            new FitSection(shown, shown.shapeFit().orElseThrow()).addTo(page, verdict);
        } else {
            ImageSection.addTo(page, shown, verdict, measures());
            SpectralSection.addTo(page, shown);
            PolarisationSection.addTo(page, shown);
            MovieResult.of(shown).ifPresent(movie -> new MovieSection(movie, evidence).addTo(page));
            ImageSection.addChecks(page, shown, measures());
            ParameterSection.addTo(page, shown);
        }
        shown.posterior().ifPresent(posterior -> new PosteriorSection(posterior, shown.observation()).addTo(page));
        page.section("Data and model").plot(BaselinePlots.coverage(evidence));
        BaselinePlots.addAmplitudes(page, evidence, shown.gains());
        addClosures(page);
        ResidualSection.addTo(page, evidence, residuals, loops.isSample(), ResidualMap.of(shown));
        if (isFit && !residuals.isEmpty()) {
            page.plot(ResidualSection.againstBaseline(evidence, residuals));
        }
        shown.gains().ifPresent(gains -> GainSection.addTo(page, evidence, gains));
        if (!isFit) {
            ConvergenceSection.addTo(page, shown.rounds(), evidence.noise().scale());
        }
        origin.addTo(page);
        page.facts("The data as they were fitted", DataFacts.of(evidence));
        SettingsSection.addTo(page, shown);
        return page;
    }

    private void addClosures(Page page) {
        ClosureExplorer.addTo(page, evidence, loops, result == null ? Optional.empty() : result.gains());
        Optional<ClosurePhases> phases = evidence.observation().find(ClosurePhases.class);
        Optional<SquaredVisibilities> squares = evidence.observation().find(SquaredVisibilities.class);
        phases.ifPresent(table -> OpticalPhases.addOverview(page, evidence, table));
        if (phases.isPresent() || squares.isPresent()) {
            ClosureExplorer.addHeading(page, evidence);
        }
        phases.ifPresent(table -> OpticalPhases.addTriangles(page, evidence, table));
        squares.ifPresent(table -> BaselinePlots.addEachBaseline(page, evidence, table));
    }
}
