package org.cloister.app;

/** The library's class, under the name by which the plugin commands know it. */
final class OutputFiles extends org.cloister.report.internal.OutputFiles {}
