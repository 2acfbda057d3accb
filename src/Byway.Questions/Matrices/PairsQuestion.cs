using Byway.Formats;
using Byway.Graphs;
using Byway.Matrices;

namespace Byway.Questions;

/// <summary>The variant of <c>apsp</c> that gives a distance for each of a list of pairs.</summary>
public static class PairsQuestion
{
    /// <summary>As text, the path of their table. C may give each source and its target in turn.</summary>
    public static readonly Parameter<(int Source, int Target)[]> Pairs = new(
        "pairs",
        new Syntax<(int Source, int Target)[]>(ParameterKind.File, "FILE", "a source and a target for each pair")
        {
            Resolve = names => [.. names.Network.Resolve(FileOf(names)).Select(pair => (pair.From, pair.To))],
            NodesAmong = names => FileOf(names).Names,
            FromArray = items =>
                items is int[] ends && ends.Length % 2 == 0
                    ? ends.Chunk(2).Select(pair => (pair[0], pair[1])).ToArray()
                    : null,
        },
        "Only the distance of each row of this table of origin and destination."
    );

    internal static readonly Question Variant = new("apsp")
    {
        ChosenBy = [Pairs],
        Takes = [Demands.Columns, .. Trips.Closures],
        Rules = [Rule.Needs(Demands.Columns, new($"{Pairs} as a file", request => request.NamesOf(Pairs) is not null))],
        Files = [".csv", ".json"],
        Solve = Solve,
    };

    private static Answer Solve(Request request)
    {
        if (request.Members is not [var only])
            throw new Refusal($"{Pairs} is for one network.");
        var trip = Trip.Of(only);
        var pairs = only.Get(Pairs);
        var options = new QueryOptions(trip.Options) { Cancellation = request.Timed };
        long[] ticks = PairDistances.Solve(new LegalScenario(trip.Graph, [], options), pairs, options);
        var rows = new Table<int>(only, Enumerable.Range(0, pairs.Length))
            .AddIndices("source", Holds.Node, row => pairs[row].Source)
            .AddIndices("target", Holds.Node, row => pairs[row].Target)
            .AddTicks("distance", trip.Graph.Scale, row => ticks[row]);
        return new Answer(request, Outcome.Optimal, () =>
            new PlainReport(summary => Summarise(summary, trip, pairs, ticks))
        ).AddRows("rows", rows);
    }

    private static void Summarise(Summary summary, Trip trip, (int Source, int Target)[] pairs, long[] ticks)
    {
        var names = trip.Names;
        string Spelt(long distance) =>
            distance < Ticks.Infinite ? names.Length(trip.Graph.Scale.ToLength(distance)) : "no route";
        long[] finite = Array.FindAll(ticks, distance => distance < Ticks.Infinite);
        string verb = finite.Length == 1 ? "has" : "have";
        summary.Line($"{finite.Length:N0} of {Prose.Count(pairs.Length, "pair")} {verb} a route.");
        if (finite.Length > 1)
            summary.Line($"Distances run from {Spelt(finite.Min())} to {Spelt(finite.Max())}.");
        Cell[] Row(int row) => [names.Node(pairs[row].Source), names.Node(pairs[row].Target), Spelt(ticks[row])];
        summary.Table(new Grid(["from", "to", "distance"], Enumerable.Range(0, pairs.Length).Select(Row)));
        if (finite.Length < pairs.Length && trip.Network.DirectionWasAssumed)
            summary.Line(DisplayNames.OneWayHint);
    }

    private static DemandFile FileOf(NameList names)
    {
        var request = names.Request;
        string path = names.Texts[0];
        return request.ReadOnce(path, () =>
            DemandFile.ReadPairs(path, DemandColumns.Of(request.Get(Demands.Columns)), request.Cancellation)
        );
    }
}
