package org.cloister.api.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.Target;
import org.cloister.api.internal.Earth;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FieldRotationTest {
    private static final Target M87 = Target.of("M87", Angle.ofDegrees(187.70593), Angle.ofDegrees(12.39112));
    private static final Station LM = Station.at("LM", -768_715.632, -5_988_507.072, 2_063_354.852);
    private static final Station AA = Station.at("AA", 2_225_060.8136, -5_440_059.59994, -2_481_681.15054);

    /** From astropy 8: the position angles of the zenith and of the east point in ICRS, and the elevation. */
    @ParameterizedTest
    @CsvSource({
        "LM, 57854.10, 284.598, 41.786, 104.129",
        "LM, 57854.22, 318.085, 80.892, 91.386",
        "LM, 57854.35, 74.996, 50.513, 79.698",
        "AA, 57854.10, 209.299, 49.525, 94.489",
        "AA, 57854.22, 147.277, 48.036, 84.812",
        "AA, 57854.35, 117.445, 12.901, 59.574"
    })
    void eachMountFollowsTheTrueSky(String name, double mjd, double zenith, double elevation, double east) {
        Station station = name.equals("LM") ? LM : AA;
        FieldRotation sky = FieldRotation.of(M87);

        assertDegrees(sky.radians(station.withMount(Mount.ALT_AZ), mjd), zenith, 0.05);
        assertDegrees(sky.radians(station.withMount(Mount.RIGHT_NASMYTH), mjd), zenith + elevation, 0.05);
        assertDegrees(sky.radians(station.withMount(Mount.LEFT_NASMYTH), mjd), zenith - elevation, 0.05);
        assertDegrees(sky.radians(station.withMount(Mount.X_Y), mjd), east, 0.05);
        assertDegrees(sky.radians(station.withMount(Mount.EQUATORIAL), mjd), 0, 0.05);
    }

    @Test
    void theNominalAngleIsTheTextbooksWithTheFeedAngle() {
        double mjd = 57_854.22;
        double[] at = LM.positionMetres();
        double hour = Earth.siderealRadians(mjd)
                + Math.atan2(at[1], at[0])
                - M87.rightAscension().radians();
        double latitude = Math.atan2(at[2], Math.hypot(at[0], at[1]));
        double declination = M87.declination().radians();
        double parallactic = Math.atan2(
                Math.sin(hour) * Math.cos(latitude),
                Math.sin(latitude) * Math.cos(declination)
                        - Math.cos(latitude) * Math.sin(declination) * Math.cos(hour));
        Station turned = LM.withMount(Mount.ALT_AZ).withFeedAngle(Angle.ofDegrees(45));

        assertDegrees(FieldRotation.nominal(M87).radians(turned, mjd), Math.toDegrees(parallactic) + 45, 1e-9);
    }

    @Test
    void anOlderEquinoxGivesTheSameElevation() {
        Target older = Target.of("M87", Angle.ofDegrees(187.07321), Angle.ofDegrees(12.66722))
                .withEquinox(1950);
        FieldRotation sky = FieldRotation.of(older);

        assertDegrees(
                sky.radians(LM.withMount(Mount.RIGHT_NASMYTH), 57_854.1)
                        - sky.radians(LM.withMount(Mount.ALT_AZ), 57_854.1),
                41.786,
                0.02);
    }

    @Test
    void whatIsNotKnownIsRefusedWithTheFlagThatHelps() {
        FieldRotation sky = FieldRotation.of(M87);

        assertThatThrownBy(() -> sky.radians(LM, 57_854))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("mount of LM is unknown", "--mount LM=alt-az");
        assertThat(sky.whyUnknown(LM.withMount(Mount.ORBITING))).isPresent();
        assertThat(sky.whyUnknown(Station.named("X").withMount(Mount.ALT_AZ)).orElseThrow())
                .contains("X has no position");
        assertThat(FieldRotation.of(Target.UNKNOWN)
                        .whyUnknown(LM.withMount(Mount.ALT_AZ))
                        .orElseThrow())
                .contains("target has no position");
    }

    private static void assertDegrees(double radians, double expected, double tolerance) {
        assertThat(Math.IEEEremainder(Math.toDegrees(radians) - expected, 360)).isCloseTo(0, within(tolerance));
    }
}
