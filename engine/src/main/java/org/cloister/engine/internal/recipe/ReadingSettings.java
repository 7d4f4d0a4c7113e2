package org.cloister.engine.internal.recipe;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.cloister.api.InputException;
import org.cloister.api.internal.Earth;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.ReadContext;

/** The settings that say what to take from the files, so that a stored recipe repeats that too. */
public final class ReadingSettings {
    private ReadingSettings() {}

    /** A fresh context that asks for what some settings, by name, do. */
    public static ReadContext contextFor(Path file, Map<String, Object> settings) {
        Function<Option<String>, Optional<String>> given = setting -> Optional.ofNullable(settings.get(setting.name()))
                .map(Object::toString)
                .filter(text -> !text.isBlank());
        RangeText.Ends metres = given.apply(Settings.WAVELENGTHS)
                .map(text -> RangeText.wavelengths(Settings.WAVELENGTHS.name(), text))
                .orElse(RangeText.ALL);
        RangeText.Ends hertz = given.apply(Settings.FREQUENCIES)
                .map(text -> RangeText.frequencies(Settings.FREQUENCIES.name(), text))
                .orElse(RangeText.ALL);
        ReadContext context = within(file, metres, hertz);
        context = given.apply(Settings.TARGET).map(context::withTarget).orElse(context);
        for (Map.Entry<String, String> option :
                readerOptions(given.apply(Settings.READER_OPTIONS).orElse("")).entrySet()) {
            context = context.withOption(option.getKey(), option.getValue());
        }
        return context;
    }

    /** A fresh context that asks for the bands that lie in both ranges. */
    public static ReadContext within(Path file, RangeText.Ends metres, RangeText.Ends hertz) {
        return ReadContext.of(file)
                .withWavelengths(
                        Math.max(metres.low(), Earth.LIGHT_METRES_PER_SECOND / hertz.high()),
                        Math.min(metres.high(), Earth.LIGHT_METRES_PER_SECOND / Math.max(0, hertz.low())));
    }

    /** The text of {@code reader-options} with more of them, which replace any of the same name. */
    public static String withReaderOptions(String text, Map<String, Object> more) {
        Map<String, String> all = new LinkedHashMap<>(readerOptions(text));
        more.forEach((name, value) -> all.put(name, value.toString()));
        return Component.write(all);
    }

    /** The options in the text of {@code reader-options}, by name. */
    public static Map<String, String> readerOptions(String text) {
        try {
            return ComponentParser.parseArguments(text);
        } catch (InputException e) {
            throw e.at(Settings.READER_OPTIONS.name());
        }
    }
}
