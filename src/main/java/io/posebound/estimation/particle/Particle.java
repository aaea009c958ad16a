package io.posebound.estimation.particle;

import io.posebound.geo.Vec3;
import io.posebound.map.RoadMap;

/** One hypothesis of the pose of the reference point, with the sensor errors that go with it. */
final class Particle {
    double weight;
    double eastM;
    double northM;
    double upM;
    double yawRad;
    double gyroBiasRadS;
    double speedScale;
    /** The mean of the slow error of the fixes, given this particle's path. */
    double driftEastM;

    double driftNorthM;
    /** Which way it goes while the odometry does not say. */
    boolean reversing;

    int facet = RoadMap.NO_FACET;

    void copyFrom(Particle other) {
        weight = other.weight;
        eastM = other.eastM;
        northM = other.northM;
        upM = other.upM;
        yawRad = other.yawRad;
        gyroBiasRadS = other.gyroBiasRadS;
        speedScale = other.speedScale;
        driftEastM = other.driftEastM;
        driftNorthM = other.driftNorthM;
        reversing = other.reversing;
        facet = other.facet;
    }

    /** Turns a vector in forward, left and up into east, north and up. */
    Vec3 toWorld(Vec3 body) {
        double cos = StrictMath.cos(yawRad);
        double sin = StrictMath.sin(yawRad);
        return new Vec3(cos * body.x() - sin * body.y(), sin * body.x() + cos * body.y(), body.z());
    }

    Vec3 position() {
        return new Vec3(eastM, northM, upM);
    }

    void moveTo(Vec3 position) {
        eastM = position.x();
        northM = position.y();
        upM = position.z();
    }
}
