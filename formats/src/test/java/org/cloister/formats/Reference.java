package org.cloister.formats;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.cloister.testkit.internal.SharedData;

/** The values that astropy gives for the shared files. */
final class Reference {
    private Reference() {}

    static JsonObject of(String file) throws IOException {
        return all().getAsJsonObject(file);
    }

    static Stream<String> filesIn(String folder) throws IOException {
        return all().keySet().stream().filter(name -> name.startsWith(folder));
    }

    static List<String> texts(JsonElement array) {
        return array.getAsJsonArray().asList().stream()
                .map(JsonElement::getAsString)
                .toList();
    }

    private static JsonObject all() throws IOException {
        return JsonParser.parseString(Files.readString(SharedData.file("expected.json")))
                .getAsJsonObject();
    }
}
