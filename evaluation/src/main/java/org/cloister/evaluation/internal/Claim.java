package org.cloister.evaluation.internal;

/** One of the paper's claims, tested on one sky with one method, beside the figures that decide it. */
public record Claim(String statement, String sky, Method method, String figures, boolean holds) {}
