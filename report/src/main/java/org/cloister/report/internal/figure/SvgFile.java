package org.cloister.report.internal.figure;

import static org.cloister.report.internal.figure.Drawing.number;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import org.cloister.report.internal.PngFile;

/** A drawing as SVG. Its text stays text, so that it can be edited. */
final class SvgFile implements Drawing.Surface {
    private final StringBuilder body = new StringBuilder();

    private SvgFile() {}

    static byte[] of(Drawing drawing, double width, double height) {
        SvgFile file = new SvgFile();
        drawing.drawOn(file);
        return """
                <?xml version="1.0" encoding="UTF-8"?>
                <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xml:space="preserve"
                     width="%1$spt" height="%2$spt" viewBox="0 0 %1$s %2$s" stroke-linecap="round"
                     stroke-linejoin="round" font-family="'Liberation Sans', Arial, Helvetica, sans-serif">
                <rect width="%1$s" height="%2$s" fill="#ffffff"/>
                %3$s</svg>
                """.formatted(number(width), number(height), file.body).getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public void fill(List<double[]> paths, int colour) {
        body.append("<path fill=\"%s\" d=\"%s\"/>\n".formatted(hex(colour), data(paths)));
    }

    @Override
    public void stroke(List<double[]> paths, double width, int colour) {
        body.append("<path fill=\"none\" stroke=\"%s\" stroke-width=\"%s\" d=\"%s\"/>\n"
                .formatted(hex(colour), number(width), data(paths)));
    }

    @Override
    public void raster(Drawing.Raster raster, Drawing.Box box) {
        body.append("<image x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" preserveAspectRatio=\"none\""
                        .formatted(number(box.left()), number(box.top()), number(box.width()), number(box.height())))
                .append(" xlink:href=\"data:image/png;base64,")
                .append(Base64.getEncoder()
                        .encodeToString(PngFile.indexed(raster.width(), raster.indices(), raster.palette())))
                .append("\"/>\n");
    }

    @Override
    public void text(Drawing.Label label) {
        body.append("<text transform=\"translate(%s %s)%s\" text-anchor=\"%s\" fill=\"%s\">"
                .formatted(
                        number(label.x()),
                        number(label.y()),
                        label.upwards() ? " rotate(-90)" : "",
                        List.of("start", "middle", "end").get((int) (2 * label.share())),
                        hex(label.colour())));
        double rise = 0;
        for (Drawing.Run run : label.runs()) {
            body.append("<tspan font-size=\"%s\" dy=\"%s\">%s</tspan>"
                    .formatted(
                            number(run.size()),
                            number(rise - run.rise()),
                            run.text()
                                    .replace("&", "&amp;")
                                    .replace("<", "&lt;")
                                    .replace(">", "&gt;")));
            rise = run.rise();
        }
        body.append("</text>\n");
    }

    private static String data(List<double[]> paths) {
        StringBuilder data = new StringBuilder();
        for (double[] path : paths) {
            for (int i = 0; i < path.length; i += 2) {
                data.append(i == 0 ? 'M' : 'L')
                        .append(number(path[i]))
                        .append(' ')
                        .append(number(path[i + 1]));
            }
        }
        return data.toString();
    }

    private static String hex(int colour) {
        return "#" + HexFormat.of().toHexDigits(colour, 6);
    }
}
