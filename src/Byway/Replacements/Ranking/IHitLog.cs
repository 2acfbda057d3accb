namespace Byway.Replacements.Ranking;

/// <summary>Is told of every trip that a failure lengthens or cuts, where sums are not enough.</summary>
internal interface IHitLog
{
    /// <param name="unit">What fails.</param>
    /// <param name="origin">Whose trip it hits.</param>
    /// <param name="excess">Above zero, without surcharges. Infinite if no route is left.</param>
    void Add(int unit, in Origin origin, long excess);
}
