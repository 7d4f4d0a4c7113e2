package org.cloister.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cloister.evaluation.internal.Verdict;
import org.cloister.formats.FitsImages;
import org.cloister.report.internal.Page;
import org.cloister.report.internal.pages.SurveyGallery;
import org.cloister.report.internal.pages.SurveyOutline.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;

class GalleryBrowserTest {
    private final Browser browser = Browser.shared();

    @Test
    void aSurveysImagesSortByFit(@TempDir Path folder) throws IOException {
        Path image = folder.resolve("run.fits");
        try (OutputStream output = Files.newOutputStream(image)) {
            FitsImages.write(Examples.SKY.toImage(), output);
        }
        Page page = new Page("", "");
        SurveyGallery.addTo(
                page,
                List.of(
                        run("a", 10, 1, image),
                        run("<b>", Double.NaN, 2, image),
                        run("c", 9, 3, image),
                        run("lost", 1, 1, folder.resolve("lost.fits"))),
                7);
        browser.open(page);
        Browser.Figure gallery = browser.figure("The images");

        assertThat(names()).containsExactly("c", "a", "<b>");
        gallery.click("Reverse");
        assertThat(names()).containsExactly("a", "c", "<b>");
        gallery.choose("Sort by", "χ², scale and floor");
        assertThat(names()).containsExactly("c", "<b>", "a");
        assertThat(gallery.control("Sort by").getText()).doesNotContain("NRMSE");
        assertThat(gallery.note()).contains("4 of 7 images", "1 image could not be read", "lost.fits");
        assertThat(browser.run("return document.querySelector('.gallery img').naturalWidth"))
                .isEqualTo(128L);
        assertThat(browser.consoleMessages()).isEmpty();
    }

    private List<String> names() {
        return browser.findAll(".gallery strong").stream()
                .map(WebElement::getText)
                .toList();
    }

    private static Run run(String name, double fileChi2, double chi2, Path image) {
        Verdict verdict = new Verdict(Verdict.Tone.GOOD, "It fits", "", List.of());
        return new Run(name, false, fileChi2, chi2, Double.NaN, Double.NaN, verdict, image);
    }
}
