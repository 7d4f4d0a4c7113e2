package org.cloister.engine;

import java.nio.file.Path;
import java.util.function.Function;
import org.cloister.api.Image;
import org.cloister.api.plugin.Workers;

/** What a run works with, apart from its data and recipe. */
record Tools(Composer composer, Workers workers, Function<Path, Image> imageReader) {}
