namespace Byway.Replacements.Ranking;

/// <summary>The figures of a <see cref="Damage"/> that are sums, in ticks, as numbers to do statistics with.</summary>
internal readonly record struct Figures(double AddedCost, double Flow, double CutOff, double OverLimit, double Own)
{
    public static Figures Of(in Damage damage) =>
        new((double)damage.AddedCost, damage.Flow, damage.CutOff, damage.OverLimit, damage.Own);

    /// <summary>Applies a function figure by figure.</summary>
    public Figures With(Figures other, Func<double, double, double> function) =>
        new(
            function(AddedCost, other.AddedCost),
            function(Flow, other.Flow),
            function(CutOff, other.CutOff),
            function(OverLimit, other.OverLimit),
            function(Own, other.Own)
        );
}
