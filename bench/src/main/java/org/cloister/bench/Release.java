package org.cloister.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Times whole commands beside those of the first release, in turn, so that both meet the same machine. */
public final class Release {
    private static final String COMMIT = "65fca81";

    private record Case(String name, int repeats, String command, List<String> files) {}

    private static final List<Case> CASES = List.of(
            new Case("info", 15, "info", List.of("m87/apr11_lo.uvfits")),
            new Case("m87", 5, "image", List.of("m87/apr11_lo.uvfits", "m87/apr11_hi.uvfits")),
            new Case("3c84", 5, "image", List.of("uvfits/vlba_3c84_43ghz_bu.uvp")),
            new Case("hltau", 3, "image", List.of("uvfits/alma_hltau_b7_spw4.uvfits")));

    private final Path scratch = Path.of(System.getProperty("bench.scratch"));

    private Release() {}

    /** The arguments are any of info, m87, 3c84 and hltau; with none, all of them. */
    public static void main(String[] arguments) {
        Release release = new Release();
        Path old = release.build();
        System.out.println("| Work | Cloister | 0.1.0 | Times quicker (spread) |\n|---|---|---|---|");
        CASES.stream()
                .filter(each -> arguments.length == 0 || List.of(arguments).contains(each.name()))
                .forEach(each -> release.compare(each, old));
    }

    /** Returns its launcher. */
    private Path build() {
        Path clone = scratch.resolve("release-" + COMMIT);
        if (!Files.isDirectory(clone)) {
            Launch.of("git", "clone", "--quiet", "--no-checkout", ".", clone);
        }
        Launch.of("git", "-C", clone, "checkout", "--quiet", COMMIT);
        Launch.of(clone.resolve("cloister"), "--version");
        return clone.resolve("cloister");
    }

    private void compare(Case work, Path old) {
        List<Launch> ours = new ArrayList<>();
        List<Launch> theirs = new ArrayList<>();
        for (int repeat = 0; repeat < work.repeats(); repeat++) {
            ours.add(launch(Path.of("./cloister"), work));
            theirs.add(launch(old, work));
        }
        System.out.println("| " + work.command() + ", " + work.name() + " | " + describe(ours) + " | "
                + describe(theirs) + " | " + Launch.timing(ours).against(Launch.timing(theirs)) + " |");
    }

    private Launch launch(Path launcher, Case work) {
        Stream<Object> output =
                work.command().equals("image") ? Stream.of("-o", scratch.resolve("timed"), "--overwrite") : Stream.of();
        return Launch.of(Stream.of(
                        Stream.of(launcher, work.command()),
                        work.files().stream().map(Inputs::file),
                        output)
                .flatMap(words -> words)
                .toArray());
    }

    private static String describe(List<Launch> launches) {
        return String.format(
                Locale.ROOT,
                "%s, %.0f MB",
                Launch.timing(launches),
                launches.stream().mapToDouble(Launch::megabytes).max().orElseThrow());
    }
}
