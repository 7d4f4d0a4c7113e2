/**
 * Runs on Apache Spark. Spark brings its own Guava, Gson and ANTLR, so on the driver and on each executor Cloister has
 * a class loader that cannot see Spark. Only the classes of {@code bridge} see both. Nothing here is public API.
 */
@NullMarked
package org.cloister.survey.internal.spark;

import org.jspecify.annotations.NullMarked;
