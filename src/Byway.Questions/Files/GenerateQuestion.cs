using Byway.Formats;

namespace Byway.Questions;

/// <summary>The question <c>generate</c>. The network is the file that its answer is saved as.</summary>
public static class GenerateQuestion
{
    /// <summary>The kind of network.</summary>
    public static readonly Parameter<string> Kind = new(
        "kind",
        Syntax.Choice([.. Generator.Kinds.Select(kind => (kind.Name, kind.Name))]),
        $"One of {string.Join(", ", Generator.Kinds.Select(kind => kind.Name))}.",
        "KIND"
    )
    {
        IsPositional = true,
    };

    /// <summary>How many nodes.</summary>
    public static readonly Parameter<int> Nodes = new(
        "nodes",
        Syntax.Count("N", least: 1, most: Generator.MaxNodes),
        $"Exactly how many nodes, up to {Generator.MaxNodes:N0}."
    );

    /// <summary>How many edges, for the kinds that leave that open.</summary>
    public static readonly Parameter<int> Edges = new(
        "edges",
        Syntax.Count("M"),
        "How many edges, for a random or acyclic network. Default: four for each node."
    );

    /// <summary>The same seed gives the same network.</summary>
    public static readonly Parameter<long> Seed = new("seed", Syntax.Seed, "The same seed gives the same file.")
    {
        DefaultText = "1",
    };

    /// <summary>A synthetic network.</summary>
    public static readonly Question Question = new("generate", "Write a synthetic network.")
    {
        Subject = null,
        Needs = [Kind, Nodes, Common.Out],
        Takes = [Edges, Seed],
        Files = NetworkWriter.Extensions,
        Solve = Solve,
    };

    private static Answer Solve(Request request)
    {
        string kind = request.Get(Kind);
        var settings = new GeneratorSettings(
            request.Get(Nodes),
            (ulong)request.Get(Seed),
            request.Has(Edges) ? request.Get(Edges) : null
        );
        var generator = Array.Find(Generator.Kinds, each => each.Name == kind).Create(settings);
        if (request.Has(Edges) && !generator.TakesEdgeCount)
            throw new Refusal($"{Edges} cannot be chosen for the kind {kind}.");

        var (edges, arcs) = GeneratedFile.Count(generator, request.Timed);
        long written = request.Extension is ".gr" or ".dimacs" ? arcs : edges;
        string size = $"{Prose.Count(generator.NodeCount, "node")} and {Prose.Count(edges, "edge")}";
        string line = $"A synthetic {kind} network of {size}{(written > edges ? $", as {written:N0} arcs" : "")}.";
        return new Answer(request, Outcome.Optimal, () => new GenerateReport(request, generator, line))
        {
            IsStreamed = request.Streams,
        }
            .Add("kind", Holds.Text, kind)
            .Add("nodes", Holds.Count, generator.NodeCount)
            .Add("edges", Holds.Number, written);
    }

    private sealed class GenerateReport(Request request, Generator generator, string line) : Report
    {
        public override void Summarise(Summary summary) => summary.Line(line);

        public override bool Write(string extension, Stream stream)
        {
            if (!NetworkWriter.Extensions.Contains(extension))
                return false;
            new GeneratedFile(generator, stream, request.Timed).Write(extension);
            return true;
        }
    }
}
