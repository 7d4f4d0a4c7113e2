package org.cloister.formats.internal;

/** Sums over one baseline's cells of z = w·R·L*, where R and L are the two hands and w = 1/(σ_R² + σ_L²). */
final class HandSums {
    final int first;
    final int second;
    long count;

    /** Σ z. */
    double real;

    double imaginary;

    /** Σ z², which gives the scatter across any direction. */
    private double squareReal;

    private double squareImaginary;

    /** Σ |z| and Σ |z|². */
    double modulus;

    double power;

    private double onePower;
    private double otherPower;

    HandSums(int first, int second) {
        this.first = first;
        this.second = second;
    }

    /** Each hand is its real part, imaginary part and weight. A sign of −1 conjugates both. */
    void add(double[] one, double[] other, int sign) {
        double weight = one[2] * other[2] / (one[2] + other[2]);
        double x = weight * (one[0] * other[0] + one[1] * other[1]);
        double y = sign * weight * (one[1] * other[0] - one[0] * other[1]);
        count++;
        real += x;
        imaginary += y;
        squareReal += x * x - y * y;
        squareImaginary += 2 * x * y;
        modulus += Math.sqrt(x * x + y * y);
        power += x * x + y * y;
        onePower += weight * (one[0] * one[0] + one[1] * one[1]);
        otherPower += weight * (other[0] * other[0] + other[1] * other[1]);
    }

    /** Σ Re(z·exp(−i·angle)). */
    double along(double angle) {
        return real * Math.cos(angle) + imaginary * Math.sin(angle);
    }

    /** Σ Im(z·exp(−i·angle))². */
    double scatterAcross(double angle) {
        return Math.max(0, power - squareReal * Math.cos(2 * angle) - squareImaginary * Math.sin(2 * angle)) / 2;
    }

    /** Half of Σ w(|R| − |L|)², once a constant ratio of the two is taken out. */
    double amplitudeScatter() {
        return Math.max(0, Math.sqrt(onePower * otherPower) - modulus) * (double) count / (double) (count - 1);
    }
}
