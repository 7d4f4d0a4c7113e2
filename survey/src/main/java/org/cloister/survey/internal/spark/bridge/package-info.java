/**
 * The only classes that use Spark. Those that are sent to executors are loaded there by Spark, so they may use nothing
 * but Spark and the JDK.
 */
@NullMarked
package org.cloister.survey.internal.spark.bridge;

import org.jspecify.annotations.NullMarked;
