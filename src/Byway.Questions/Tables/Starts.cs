using Byway.Formats;
using Byway.ShortestPaths;

namespace Byway.Questions;

/// <summary>A row of <c>table</c>.</summary>
/// <param name="Row">Its position.</param>
/// <param name="Node">Where the trip starts.</param>
/// <param name="Workspace">The reader's own, for a column that takes a search.</param>
internal readonly record struct Start(int Row, int Node, Workspace? Workspace);

/// <summary>The nodes that <c>table</c> has rows for: all that reach a target, or those that the user lists.</summary>
internal sealed class Starts
{
    private readonly int[]? _sources;

    // The sources as they were typed.
    private readonly List<ListEntry>? _entries;

    public Starts(Trip trip, TargetTree tree)
    {
        Trip = trip;
        Tree = tree;
        if (!trip.Request.Has(TableQuestion.Sources))
            return;
        _sources = [.. trip.Request.Get(TableQuestion.Sources)];
        _entries = trip.Request.NamesOf(TableQuestion.Sources)?.Entries(ListOf.Nodes);
        Array.ForEach(_sources, node => trip.Graph.CheckNode(node));
    }

    public Trip Trip { get; }

    public TargetTree Tree { get; }

    public int Count => _sources?.Length ?? Trip.Graph.NodeCount;

    public Outcome Outcome => _sources is not null || Tree.Count > 0 ? Outcome.Optimal : Outcome.Unreachable;

    /// <summary>The user's sources under the user's names; null if none were listed.</summary>
    public List<(string Name, int Node)>? Listed => _sources?.Select((node, row) => (NameOf(row), node)).ToList();

    public int NodeOf(int row) => _sources?[row] ?? row;

    /// <summary>A part for each row.</summary>
    public Parts Each(Func<int, Answer> ofNode) => new(Count, row => ofNode(NodeOf(row)));

    /// <summary>A table with the columns that say which node a row is for.</summary>
    public Table<Start> Table(IEnumerable<Start> rows)
    {
        var table = new Table<Start>(Trip.Request, rows, Count)
        {
            IsListed = _sources is null ? start => Tree.Reaches(start.Node) : null,
        };
        if (_sources is not null)
            table.Add("source", Holds.Text, start => NameOf(start.Row));
        return table.AddIndices("node", Holds.Node, start => start.Node);
    }

    /// <summary>Adds how far each source is from its node, if some are places.</summary>
    public Table<Start> WithLabels(Table<Start> table)
    {
        Length? Metres(ListEntry entry) => Trip.Network.SnapOf(entry.Text)?.Metres;

        bool hasPlaces = _entries?.Exists(entry => Metres(entry) is not null) == true;
        return hasPlaces ? table.Add("snapped_m", Holds.Number, start => Metres(_entries![start.Row])) : table;
    }

    /// <summary>How many of the listed sources get there, and which do not; null if none were listed.</summary>
    /// <param name="named">The trip as the caller words it.</param>
    public string? Headline(Trip named)
    {
        if (Listed is not { } sources)
            return null;
        var cutOff = sources.FindAll(source => !Tree.Reaches(source.Node)).ConvertAll(source => source.Name);
        string reach =
            $"{sources.Count - cutOff.Count:N0} of {Prose.Count(sources.Count, "source")} reach {named.Destination}.";
        return cutOff.Count == 0 ? reach : $"{reach} Cut off: {Prose.Some(cutOff, cutOff.Count)}.";
    }

    private string NameOf(int row) =>
        _entries is null ? Trip.Network.NodeId(NodeOf(row)) : _entries[row].Label ?? _entries[row].Text;
}
