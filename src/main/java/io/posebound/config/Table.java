package io.posebound.config;

import java.util.List;
import java.util.Locale;

/** The tables of a configuration, with all their keys. */
enum Table {
    MAP("file horizontal_error_m vertical_error_m ground_height_m height_reference geoid_offset_m origin crs"
            + " erosion_m"),
    VEHICLE("antenna_m speed_scale_error gyro_bias_deg_s gyro_scale_error speed_noise_m_s gyro_noise_deg_s"
            + " speed_threshold_m_s side_slip_deg slope acceleration_m_s2 yaw_acceleration_deg_s2"
            + " speed_scale antenna_error_m cornering_slip_deg gyro_wander_deg_s speed_scale_wander"),
    CAN("port baud bitrate dialect listen_only latency_s bus dbc speed speed_unit yaw_rate yaw_rate_unit"
            + " yaw_rate_positive yaw_rate_sign wheel_radius_m reverse valid counter j1939_source"),
    GNSS("port baud setup connection latency_s constellations error_model bias_m cn0_offset_db sigma_m mask_db_hz"),
    CORRECTIONS("source user password_file send_position datum_offset_m datum_error_m"),
    ESTIMATOR("method risk alert_limit_m workers effort positions faults density"),
    OUTPUT("format address interface ttl rate_hz"),
    STATE("folder"),
    RECORDER("folder quota_mb rotate_minutes");

    private final String keys;

    Table(String keys) {
        this.keys = keys;
    }

    List<String> keys() {
        return List.of(keys.split(" "));
    }

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    String header() {
        return this == OUTPUT ? "[[output]]" : "[" + key() + "]";
    }
}
