import java.nio.file.Path;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.engine.input.Inputs;
import org.cloister.report.Provenance;
import org.cloister.report.ResultsFolder;
import org.cloister.report.Summary;

/**
 * Writes what {@code cloister image FILE --recipe RECIPE -o DIR} writes. It needs {@code cloister-report} and the
 * readers, which the Maven project beside it leaves out, so run it on a distribution's jars:
 *
 * <pre>java -cp 'lib/*' ToFolder.java FILE RECIPE DIR</pre>
 */
public final class ToFolder {
    private ToFolder() {}

    public static void main(String[] arguments) {
        Path file = Path.of(arguments[0]);
        Recipe recipe = Recipe.builtIn(arguments[1]);
        Path out = Path.of(arguments[2]);

        Inputs inputs = Inputs.of(file);
        ResultsFolder folder = ResultsFolder.claim(out, false);
        Provenance provenance = Provenance.start(inputs.files());
        Imager imager = Imager.create();
        Reconstruction result = imager.image(inputs.readFor(imager, recipe), recipe);
        Summary summary = folder.write(result, provenance);

        System.out.println(summary.verdict());
    }
}
