package io.posebound.sim.receiver;

import io.posebound.geo.Vec3;
import io.posebound.sim.scenario.Dice;
import io.posebound.sim.scenario.Scenario;
import io.posebound.sim.scenario.Scenario.Gnss;
import io.posebound.sim.sky.Arrival;
import io.posebound.sim.sky.Ray;
import io.posebound.sim.sky.Satellite;
import io.posebound.sim.sky.Signal;
import io.posebound.sim.sky.Sky;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A receiver's tracking channels: the errors that are its own, and that no other receiver shares. */
public final class Channels {
    /** Signals are tracked to this far below the top, but not below the floor that is usual with a good antenna. */
    private static final double DEPTH_DB = 26;

    private static final double GOOD_FLOOR_DB_HZ = 22;
    private static final double LEAST_DB_HZ = 10;
    private static final double RATE_NOISE_MPS = 0.03;
    private static final double PHASE_NOISE_M = 0.0015;
    /** Echoes from the roof and the ground, even in the open: a share of the code's noise, and metres of phase. */
    private static final double NEAR_ECHO_SHARE = 0.5;

    private static final double NEAR_ECHO_PHASE_M = 0.003;

    private final Sky sky;
    private final Scenario.Receiver settings;
    private final Scenario.Tracking tracking;
    private final Dice traits;
    private final Random noise;
    private Map<Integer, CarrierLoop> loops = new HashMap<>();
    private boolean started;

    /**
     * A signal at the antenna.
     *
     * @param velocityMps of the antenna, in the frame of the arrival's direction
     * @param codeFaultM added to the codes alone; {@code phaseFaultCycles} to the first phase alone
     */
    public record Incoming(Ray ray, Arrival arrival, Vec3 velocityMps, double codeFaultM, double phaseFaultCycles) {}

    /**
     * What is common to the signals of an epoch.
     *
     * @param windUpCycles by which the antenna has turned
     * @param jammingDb by which interference has raised the noise
     */
    public record Epoch(double timeS, double clockM, double clockMps, double windUpCycles, double jammingDb) {}

    private record Heard(Incoming incoming, double cn0DbHz) {}

    public Channels(Sky sky, Scenario.Receiver settings, Dice dice) {
        this.sky = sky;
        this.settings = settings;
        tracking = settings.tracking();
        traits = dice.forPurpose("channels");
        noise = dice.stream("noise");
    }

    /** Measures the strongest satellites. A signal that is absent from one epoch has lost its lock. */
    public List<Observation> measure(Epoch epoch, List<Incoming> signals) {
        Map<Integer, CarrierLoop> held = new HashMap<>();
        List<Observation> observations = signals.stream()
                .map(incoming -> new Heard(incoming, cn0DbHz(incoming) - epoch.jammingDb))
                .filter(heard -> heard.cn0DbHz >= floorDbHz())
                .sorted(Comparator.comparingDouble(Heard::cn0DbHz).reversed())
                .limit(settings.maxSatellites())
                .sorted(Comparator.comparingInt(
                        heard -> heard.incoming.ray.satellite().svid()))
                .map(heard -> measure(epoch, heard, held))
                .toList();
        loops = held;
        started = true;
        return observations;
    }

    private double floorDbHz() {
        return Math.max(LEAST_DB_HZ, Math.min(GOOD_FLOOR_DB_HZ, tracking.topCn0DbHz() - DEPTH_DB));
    }

    private double cn0DbHz(Incoming incoming) {
        return tracking.topCn0DbHz()
                - 16.5
                + 16 * Math.sqrt(incoming.ray.sinElevation())
                + 1.5 * traits.signed(incoming.ray.satellite().svid(), 0)
                + 0.6 * noise.nextGaussian()
                - incoming.arrival.lossDb();
    }

    private Observation measure(Epoch epoch, Heard heard, Map<Integer, CarrierLoop> held) {
        Satellite satellite = heard.incoming.ray.satellite();
        List<Observation.Measured> signals = new ArrayList<>();
        for (Signal signal : satellite.signals()) {
            double cn0DbHz = heard.cn0DbHz + signal.levelDb();
            if (signals.isEmpty() || (tracking.secondFrequency() && cn0DbHz >= floorDbHz())) {
                signals.add(measure(epoch, heard.incoming, signal, cn0DbHz, held));
            }
        }
        return new Observation(satellite, signals);
    }

    private Observation.Measured measure(
            Epoch epoch, Incoming incoming, Signal signal, double cn0DbHz, Map<Integer, CarrierLoop> held) {
        Ray ray = incoming.ray;
        Arrival arrival = incoming.arrival;
        Satellite satellite = ray.satellite();
        boolean first = signal == satellite.signals().get(0);
        int key = satellite.svid() * 64 + signal.sbfType();
        double frequencyHz = signal.frequencyHz(satellite.channel());
        double wavelengthM = Satellite.LIGHT_MPS / frequencyHz;
        double belowTopDb = tracking.topCn0DbHz() - cn0DbHz;
        double noiseFactor = Math.sqrt(1 + Math.pow(10, (belowTopDb - 10) / 10));
        double pathM = ray.rangeM() + arrival.detourM() + epoch.clockM;
        double ionosphereM = ray.ionosphereM() * Math.pow(Satellite.L1_HZ / frequencyHz, 2);

        double codeM = pathM
                + ionosphereM
                + incoming.codeFaultM
                + hardwareDelayM(satellite, signal)
                + (first ? arrival.echo().firstM() : arrival.echo().secondM() + sky.secondDelayM(satellite))
                + settings.noiseM()
                        * (noiseFactor * noise.nextGaussian() + NEAR_ECHO_SHARE * wave(key, 1, epoch.timeS));
        double rateMps = ray.rateMps()
                - arrival.direction().dot(incoming.velocityMps)
                + epoch.clockMps
                + (settings.byModel() ? 0 : RATE_NOISE_MPS) * noiseFactor * noise.nextGaussian();

        Observation.Phase phase = null;
        if (tracking.carrierPhase() && belowTopDb <= tracking.phaseDepthDb()) {
            double errorM = noiseFactor
                    * (PHASE_NOISE_M * noise.nextGaussian() + NEAR_ECHO_PHASE_M * wave(key, 3, epoch.timeS));
            double cycles = (pathM - ionosphereM + errorM) / wavelengthM
                    + arrival.echo().phaseErrorCycles(wavelengthM)
                    + epoch.windUpCycles
                    + sky.phaseBiasCycles(satellite, signal)
                    + traits.at(-1, signal.twin().sbfType())
                    + (first ? incoming.phaseFaultCycles : 0);
            CarrierLoop loop = loops.get(key);
            if (loop == null) {
                // The receiver was on before the drive began.
                loop = new CarrierLoop(
                        tracking, signal, epoch.timeS - (started ? 0 : noise.nextDouble(10, 900)), noise);
            }
            held.put(key, loop);
            phase = loop.follow(epoch.timeS, cycles, arrival.way(), arrival.detourM() / wavelengthM);
        }
        return new Observation.Measured(
                signal, frequencyHz, codeM, settings.doppler() ? rateMps : Double.NaN, cn0DbHz, phase);
    }

    /** Steady: one delay for each kind of signal against GPS L1, and for GLONASS one more for each frequency. */
    private double hardwareDelayM(Satellite satellite, Signal signal) {
        Signal kind = signal.twin();
        double delayM =
                kind == Signal.GPS_L1CA ? 0 : settings.constellationOffsetM() * traits.signed(-2, kind.sbfType());
        if (satellite.system() == Gnss.GLONASS) {
            int channel = satellite.channel();
            delayM += tracking.glonassBiasM()
                    * (0.5 * traits.signed(-3, channel) + 0.5 * traits.signed(-4 - signal.sbfType(), channel));
        }
        return delayM;
    }

    /** Between -1 and 1, with a period of one to five minutes. */
    private double wave(int key, int draw, double timeS) {
        return Math.sin(2 * Math.PI * (timeS / (60 + 240 * traits.at(key, draw)) + traits.at(key, draw + 1)));
    }
}
