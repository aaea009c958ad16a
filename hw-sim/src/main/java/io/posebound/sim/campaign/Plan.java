package io.posebound.sim.campaign;

import io.posebound.estimation.method.Method;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What all drives of a campaign share.
 *
 * @param themes the kinds, which seeds in a row take in turn
 * @param durationS null for each kind's own
 * @param overrides scenario keys, with their values as TOML
 */
public record Plan(
        List<Theme> themes, @Nullable Double durationS, Map<String, String> overrides, Method method, double risk) {
    Theme theme(long seed) {
        return themes.get(Math.floorMod(seed, themes.size()));
    }

    /** The scenario of a seed, as TOML. */
    String scenario(long seed) {
        Theme theme = theme(seed);
        return "# From a campaign: " + theme.label() + "\n"
                + theme.draft(seed, durationS == null ? theme.usualDurationS() : durationS)
                        .toml(overrides);
    }
}
