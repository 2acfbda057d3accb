using Byway.Graphs;
using Byway.Matrices;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>The question <c>apsp</c>.</summary>
public static class ApspQuestion
{
    /// <summary>Gives only figures about the distances.</summary>
    public static readonly Parameter<bool> Summary = new(
        "summary",
        Syntax.Flag,
        "Give only the count, sum, least and greatest of the distances."
    );

    /// <summary>The rows.</summary>
    public static readonly Parameter<int[]> Sources = new(
        "sources",
        NameSyntax.SomeNodes,
        "The rows. Default: every node."
    );

    /// <summary>The columns.</summary>
    public static readonly Parameter<int[]> Targets = new(
        "targets",
        NameSyntax.SomeNodes,
        "The columns. Default: every node."
    );

    /// <summary>How the distances are found.</summary>
    public static readonly Parameter<AllPairsMethod> Method = new(
        "method",
        Syntax.Choice(
            ("auto", AllPairsMethod.Auto),
            ("dense", AllPairsMethod.Dense),
            ("sparse", AllPairsMethod.Sparse)
        ),
        "Blocked Floyd-Warshall, one search for each source, or whichever is faster."
    )
    {
        DefaultText = "auto",
    };

    internal static readonly Parameter<string?> NodeOrder = new(
        "node_order",
        Syntax.Output,
        "With --out FILE.npy, which holds no ids: also write every node's id, in order."
    )
    {
        IsInLibraries = false,
    };

    /// <summary>The distances between all pairs of nodes.</summary>
    public static readonly Question Question = new(
        "apsp",
        "The distances between all pairs of nodes, of one network or of many."
    )
    {
        TakesBatch = true,
        Takes = [Summary, Sources, Targets, Method, Common.Device, NodeOrder, .. Trips.Closures],
        Rules = [Rule.Excludes(Summary, Condition.Writes(".npy")), Rule.Needs(NodeOrder, Condition.Writes(".npy"))],
        Variants = [PairsQuestion.Variant],
        Files = [".csv", ".json", ".npy"],
        Solve = Solve,
    };

    private static Answer Solve(Request request)
    {
        var members = request.Members;
        var pool = Common.PoolOf(request);
        var queries = new AllPairsQuery[members.Length];
        pool.Share(queries.Length, AllPairs.Naming(i => queries[i] = QueryOf(members[i], pool)));
        if (request.Extension == ".npy")
            MatrixOutput.CheckShapes(queries);
        if (request.Has(NodeOrder) && members.Length > 1)
            throw new Refusal($"{NodeOrder} is for one network.");

        var device = request.Get(Common.Device);
        var tables = DistanceTable.Solve(queries, request.Get(Method), device, pool, onlySummary: request.Get(Summary));
        var distances = new DistanceRows[tables.Length];
        for (int i = 0; i < tables.Length; i++)
            distances[i] = new DistanceRows(members[i], tables[i], i, tables.Length);
        return request.Get(Summary) ? Summaries(request, distances) : Matrices(request, distances);
    }

    private static AllPairsQuery QueryOf(Request member, WorkerPool pool)
    {
        int[]? Subset(Parameter<int[]> nodes) => member.Has(nodes) ? member.Get(nodes) : null;

        var trip = Trip.Of(member);
        var options = new QueryOptions(trip.Options) { Cancellation = pool.Cancellation };
        return new AllPairsQuery(new LegalScenario(trip.Graph, [], options), Subset(Sources), Subset(Targets));
    }

    private static Answer Summaries(Request request, DistanceRows[] distances)
    {
        foreach (var rows in distances)
            _ = rows.Summarise();
        var answer = new Answer(request, Outcome.Optimal, () => new ApspReport(request, distances))
        {
            Sheet = () => DistanceRows.SummaryTable(request, distances),
        };
        return AddEach(answer, distances, (part, rows) => rows.AddFigures(part));
    }

    private static Answer Matrices(Request request, DistanceRows[] distances)
    {
        var answer = new Answer(request, Outcome.Optimal, () => new ApspReport(request, distances))
        {
            Basis = distances,
            IsStreamed = request.Streams,
            Hold = () => DistanceRows.HoldAll(distances),
        };
        return AddEach(answer, distances, (part, rows) => rows.AddMatrix(part));
    }

    /// <summary>One network's fields stand in the answer itself, and a batch has a part for each.</summary>
    private static Answer AddEach(Answer answer, DistanceRows[] distances, Func<Answer, DistanceRows, Answer> add)
    {
        if (answer.Request.Subject is not Batch)
            return add(answer, distances[0]);

        Answer PartFor(DistanceRows rows) =>
            add(
                new Answer(rows.Request)
                    .Add("network", Holds.Text, rows.Subject.Name)
                    .Add("weight", Holds.Text, rows.WeightName),
                rows
            );

        string[] Weights() => [.. distances.Select(rows => rows.WeightName).OfType<string>().Distinct()];
        answer.Credits.Add(() => $"{(Weights().Length == 1 ? "Weight" : "Weights")}: {string.Join(", ", Weights())}.");
        return answer
            .Add("networks", Holds.Answers, Parts.Of(distances, PartFor))
            .AddLazy("weight", Holds.Text, () => Weights() is [var only] ? only : null)
            .Offer("method", Holds.Text, distances, rows => rows.Method)
            .Offer("device", Holds.Text, distances, rows => rows.Table.Device.Id);
    }
}
