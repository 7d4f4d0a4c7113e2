package org.cloister.app;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import org.cloister.numerics.internal.WarmUp;

/** Runs the common commands on a tiny observation, so that the launcher learns which classes to archive. */
final class Rehearsal {
    private Rehearsal() {}

    /** The argument is a folder to work in. */
    public static void main(String[] arguments) {
        WarmUp.start();
        String folder = arguments[0];
        String data = folder + "/data.uvfits";
        run("simulate", "--model", "gaussian(fwhm=25uas)", "--cadence", "2h", "-o", data);
        run("info", data);
        run("info", data, "--json");
        run("image", data, "-o", folder, "--pixels", "16", "--transform", "dtft");
        run("image", data, "-o", folder, "--pixels", "16", "--transform", "nufft", "--recipe", "anneal", "--overwrite");
        run("chi2", data, "--image", folder + "/image.fits");
    }

    private static void run(String... arguments) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        if (Main.run(nowhere, nowhere, arguments) != 0) {
            throw new IllegalStateException("the rehearsal failed at " + List.of(arguments));
        }
    }
}
