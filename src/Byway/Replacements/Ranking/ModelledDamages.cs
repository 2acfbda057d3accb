using Byway.Graphs;

namespace Byway.Replacements.Ranking;

/// <summary>Damages that another model of traffic has found, for a <see cref="Criticality"/> to show.</summary>
/// <param name="Damages">By unit. The last entry is for no failure at all.</param>
/// <param name="Lengths">The scale of their lengths.</param>
/// <param name="Amounts">That of their demands and flows.</param>
/// <param name="Errors">By unit, how far its added cost may be off, in the same ticks. NaN if it is unsolved.</param>
/// <param name="RouteOf">A pair's route under the failure of a unit, or of <see cref="FailureUnits.None"/>.</param>
internal sealed record ModelledDamages(
    Damage[] Damages,
    Scale Lengths,
    Scale Amounts,
    double[] Errors,
    Func<HitPair, int, Route?> RouteOf
);
