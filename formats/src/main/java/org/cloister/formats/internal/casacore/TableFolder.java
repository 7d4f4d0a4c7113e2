package org.cloister.formats.internal.casacore;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Opens each of a table's files once, when it is first needed, and closes them all. */
final class TableFolder implements Closeable {
    private final Path path;
    private final String prefix;
    private final Map<String, StoredFile> open = new HashMap<>();

    /** The prefix goes before a file's name in messages. */
    TableFolder(Path path, String prefix) {
        this.path = path;
        this.prefix = prefix;
    }

    Path path() {
        return path;
    }

    StoredFile file(String name) throws IOException {
        StoredFile file = open.get(name);
        if (file == null) {
            file = new StoredFile(path.resolve(name), prefix + name);
            open.put(name, file);
        }
        return file;
    }

    @Override
    public void close() throws IOException {
        for (StoredFile file : open.values()) {
            file.close();
        }
    }
}
