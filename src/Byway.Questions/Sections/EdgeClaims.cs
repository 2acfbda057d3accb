namespace Byway.Questions;

/// <summary>Which edges of a ranking belong to a section already, and which the newest section may take.</summary>
internal sealed class EdgeClaims(Func<int, double> flowOf, Func<int, double> damageOf)
{
    /// <summary>An edge with less than this share of a road's traffic is a side street.</summary>
    public const double BusyShare = 0.25;

    private readonly HashSet<int> _taken = [];
    private readonly List<int> _current = [];

    /// <summary>The edges of the newest section, its worst first.</summary>
    public IReadOnlyList<int> Current => _current;

    public double WorstDamage { get; private set; }

    public double FlowOf(int edge) => flowOf(edge);

    public double DamageOf(int edge) => damageOf(edge);

    /// <summary>Begins a section with its worst edge, unless that is taken.</summary>
    public bool TryStart(int worst)
    {
        if (!_taken.Add(worst))
            return false;
        _current.Clear();
        _current.Add(worst);
        WorstDamage = damageOf(worst);
        return true;
    }

    /// <summary>A worse edge is never free, so the first stays the worst even if the ranking leaves some out.</summary>
    public bool IsFree(int edge) => !_taken.Contains(edge) && damageOf(edge) <= WorstDamage;

    /// <summary>Compared with the newest section's worst edge.</summary>
    public bool IsBusy(int edge) => flowOf(edge) >= BusyShare * flowOf(_current[0]);

    public bool TryTake(int edge)
    {
        if (!IsFree(edge))
            return false;
        _taken.Add(edge);
        _current.Add(edge);
        return true;
    }
}
