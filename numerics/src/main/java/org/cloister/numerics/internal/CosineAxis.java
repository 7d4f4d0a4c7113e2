package org.cloister.numerics.internal;

/**
 * The lowest modes of the orthonormal cosine transform along one axis, and its transpose. Each overwrites its result.
 */
interface CosineAxis {
    void analyzeColumns(Matrix pixels, Matrix modes);

    void synthesizeColumns(Matrix modes, Matrix pixels);

    void analyzeRows(Matrix pixels, Matrix modes);

    void synthesizeRows(Matrix modes, Matrix pixels);
}
