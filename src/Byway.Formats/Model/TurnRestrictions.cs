using Byway.Graphs;

namespace Byway.Formats;

/// <summary>Why a file's restriction is not applied. The first two change no car's route; the later ones may.</summary>
internal enum SkipReason
{
    OtherVehicles,

    /// <summary>It is about a footpath, say, or leads against a one-way street.</summary>
    NotDrivable,

    /// <summary>It holds only at some times.</summary>
    Conditional,

    /// <summary>Part of it lies outside the extract.</summary>
    CutOff,

    /// <summary>Its parts are incomplete, do not meet, or can be read in two ways.</summary>
    Broken,
}

/// <summary>What may follow an approach.</summary>
/// <param name="Start">The node at which the approach begins.</param>
/// <param name="Approach">Rows, in the order of driving.</param>
/// <param name="Exits">Rows that start where it ends.</param>
/// <param name="IsOnly">
/// False forbids the exits. True forbids all else: who takes the first row must follow the approach to one of them.
/// </param>
internal sealed record Manoeuvre(int Start, int[] Approach, int[] Exits, bool IsOnly)
{
    /// <summary>
    /// True if it binds through traffic alone, so that a route may break it where there is no other way.
    /// </summary>
    public bool SparesLocalTraffic { get; init; }
}

/// <summary>A turn that is allowed, and takes time.</summary>
/// <param name="Start">The node at which the entry begins.</param>
/// <param name="Entry">The row before the turn.</param>
/// <param name="Exit">The row after it.</param>
/// <param name="Seconds">Not negative.</param>
internal sealed record TurnPenalty(int Start, int Entry, int Exit, Length Seconds);

/// <summary>The turn restrictions that a file brings.</summary>
/// <param name="listed">How many the file lists.</param>
internal sealed class TurnRestrictions(int listed)
{
    private const int PenaltyDecimals = 6;

    private readonly List<Manoeuvre> _manoeuvres = [];
    private long _size;

    public int Listed => listed;

    public int Applied => listed - Skipped.Count;

    /// <summary>Those that are not applied, by the file's id.</summary>
    public List<(string Id, SkipReason Reason)> Skipped { get; } = [];

    public IReadOnlyList<Manoeuvre> Manoeuvres => _manoeuvres;

    public List<TurnPenalty> Penalties { get; } = [];

    /// <summary>True where one may turn round only at a dead end or a closure.</summary>
    public bool NoUTurns { get; set; }

    /// <summary>
    /// The rows that serve a trip's ends, such as driveways. They are no shortcut, and a detour only where there is no
    /// other.
    /// </summary>
    public List<int> LocalRows { get; } = [];

    /// <summary>A sentence about those whose absence may let a route break a rule, or null.</summary>
    public string? Caveat =>
        Skipped.Count(skipped => skipped.Reason >= SkipReason.Conditional) is > 0 and int count
            ? $"{count} of the file's {listed} turn restrictions {(count == 1 ? "is" : "are")} "
                + "conditional, cut off or broken, and not applied. The info command has the details."
            : null;

    public void Add(Manoeuvre manoeuvre)
    {
        Spend(ref _size, manoeuvre.Approach.Length + manoeuvre.Exits.Length);
        _manoeuvres.Add(manoeuvre);
    }

    /// <summary>These, in the edges of a graph.</summary>
    /// <param name="graph">Without rules.</param>
    /// <param name="layout">Its edges' rows.</param>
    /// <param name="unit">Of its lengths. Penalties count only if that is one of time.</param>
    public TrafficRules RulesFor(Graph graph, EdgeLayout layout, string? unit) =>
        new()
        {
            Bans = [.. Bans(graph, layout), .. PenaltiesIn(unit, layout)],
            UTurns = NoUTurns ? UTurns.AtDeadEnds : UTurns.Anywhere,
            LocalEdges = LocalEdges.WithEnclaves(graph, LocalRows.Select(layout.EdgeOf)),
        };

    private IEnumerable<Ban> PenaltiesIn(string? unit, EdgeLayout layout)
    {
        double seconds = unit switch
        {
            "ms" => 0.001,
            "s" => 1,
            "min" => 60,
            "h" => 3600,
            _ => 0,
        };
        return Penalties
            .Where(turn => seconds > 0 && turn.Seconds > 0)
            .Select(turn => new Ban([layout.EdgeOf(turn.Entry), layout.EdgeOf(turn.Exit)], OfEdges: true, turn.Start)
            {
                Penalty = Math.Round(turn.Seconds.ToDouble() / seconds, PenaltyDecimals),
            });
    }

    private List<Ban> Bans(Graph graph, EdgeLayout layout)
    {
        var bans = new List<Ban>();
        long size = 0;
        foreach (var manoeuvre in _manoeuvres)
        {
            var (start, approachRows, exitRows, isOnly) = manoeuvre;
            int[] approach = Array.ConvertAll(approachRows, layout.EdgeOf);
            int[] exits = Array.ConvertAll(exitRows, layout.EdgeOf);
            for (int driven = 1, node = start; driven <= approach.Length; driven++)
            {
                node = graph.Opposite(approach[driven - 1], node);
                Spend(ref size, graph.Out[node].Length);
                foreach (var arc in graph.Out[node])
                {
                    bool isAllowed =
                        driven < approach.Length
                            ? !isOnly || arc.Edge == approach[driven]
                            : exits.Contains(arc.Edge) == isOnly;
                    if (isAllowed)
                        continue;
                    Spend(ref size, driven);
                    var ban = new Ban([.. approach[..driven], arc.Edge], OfEdges: true, start);
                    bans.Add(manoeuvre.SparesLocalTraffic ? ban with { Penalty = 0, IsLastResort = true } : ban);
                }
            }
        }
        return bans;
    }

    // A short file can stand for very many bans: they grow with the square of a junction's degree, and of a manoeuvre's
    // length.
    private static void Spend(ref long size, int edges)
    {
        if ((size += edges) > Limits.RestrictedEdges)
        {
            throw new LimitException(
                $"spelt out, the turn restrictions name more edges than the limit of {Limits.RestrictedEdges}"
            );
        }
    }
}
