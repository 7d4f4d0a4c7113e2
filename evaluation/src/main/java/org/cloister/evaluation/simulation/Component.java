package org.cloister.evaluation.simulation;

/** A simple shape of unit flux about the origin, known both on the sky and in the Fourier plane. */
interface Component {
    /** The Fourier transform at (u,v) in wavelengths. It is real, because every shape is point-symmetric. */
    double visibility(double u, double v);

    /** The brightness, to any scale, that stands for a pixel whose centre is at this offset. All in radians. */
    double brightness(double east, double north, double pixel);

    /** The radius in radians outside which the shape has next to no flux. */
    double reach();

    /** The size in radians of the finest detail that an image should resolve. */
    double detail();
}
