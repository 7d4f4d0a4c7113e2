package org.cloister.report.internal;

import static java.util.Objects.requireNonNull;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.MustacheException;
import com.samskivert.mustache.Template;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** Fills this package's Mustache templates, which escape every value. */
final class Templates {
    private final Mustache.Compiler compiler = Mustache.compiler().withLoader(new Loader());
    private final Map<String, Template> compiled = new HashMap<>();
    private final Writer output;

    private static final class Loader implements Mustache.TemplateLoader {
        @Override
        public Reader getTemplate(String name) {
            String file = "templates/" + (name.contains(".") ? name : name + ".mustache");
            return new BufferedReader(new InputStreamReader(open(file), StandardCharsets.UTF_8));
        }
    }

    Templates(Writer output) {
        this.output = output;
    }

    void write(String name, Object values) throws IOException {
        try {
            compiled.computeIfAbsent(name, compiler::loadTemplate).execute(values, output);
        } catch (MustacheException e) {
            if (e.getCause() instanceof IOException cause) {
                throw cause;
            }
            throw e;
        }
    }

    /** Copies a resource as it is. */
    static void copy(String resource, OutputStream destination) throws IOException {
        try (InputStream input = open(resource)) {
            input.transferTo(destination);
        }
    }

    private static InputStream open(String resource) {
        return requireNonNull(Templates.class.getResourceAsStream(resource), resource);
    }
}
