using System.CommandLine;
using System.Globalization;
using Byway.Formats;

namespace Byway.Cli;

internal sealed class GenerateCommand : BywayCommand
{
    private static readonly string KindNames = string.Join(", ", Generator.Kinds.Select(kind => kind.Name));

    private readonly Argument<string> _kind = new("KIND") { Description = $"One of {KindNames}." };
    private readonly Option<int?> _nodes = Define.Count("--nodes", "N", $"Exactly how many nodes, up to {Generator.MaxNodes:N0}.", least: 1);
    private readonly Option<int?> _edges = Define.Count("--edges", "M", "How many edges, for a random or acyclic network. Default: four for each node.");
    private readonly Option<long?> _seed = Define.Parsed<long>("--seed", "S", "The same seed gives the same file. Default: 1.", "a whole number",
        text => long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long seed) ? seed : null);

    public GenerateCommand()
        : base("generate", "Write a synthetic network.", NetworkWriter.Extensions)
    {
        _nodes.Required = true;
        Add(_kind);
        this.Add(_nodes, _edges, _seed);
        AddCommonOptions();
        Options.First(option => option.Name == "--out").Description = $"Where the network goes: {string.Join(", ", NetworkWriter.Extensions)}. Required.";
    }

    protected override Report Run(Invocation invocation)
    {
        string name = invocation.Parsed.GetRequiredValue(_kind);
        var create = Array.Find(Generator.Kinds, kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Create
            ?? throw new UsageException($"No kind of network \"{name}\". The kinds are {KindNames}.");
        int nodes = invocation.Get(_nodes)!.Value;
        if (nodes > Generator.MaxNodes)
            throw new UsageException($"--nodes {nodes} is more than the limit of {Generator.MaxNodes}.");
        if (invocation.OutFile is null)
            throw new UsageException("Say where the network goes, with --out FILE.");
        var generator = create(new GeneratorSettings(nodes, (ulong)(invocation.Get(_seed) ?? 1), invocation.Get(_edges)));
        if (invocation.Has(_edges) && !generator.TakesEdgeCount)
            throw new UsageException($"--edges cannot be chosen for the kind {name}.");
        invocation.StartSolving();
        return new GenerateReport(name, generator, invocation.Cancellation);
    }

    private sealed class GenerateReport(string kind, Generator generator, CancellationToken cancellation) : Report
    {
        private readonly (long Edges, long Arcs) _counts = GeneratedFile.Count(generator, cancellation);
        private bool _wroteArcs;

        public override bool SolvesWhileWriting => true;

        public override void WriteFile(string extension, Stream stream)
        {
            new GeneratedFile(generator, stream, cancellation).Write(extension);
            _wroteArcs = extension is ".gr" or ".dimacs";
        }

        public override void WriteText(Page page) =>
            page.Line($"A synthetic {kind} network of {Words.Count(generator.NodeCount, "node")} and {Words.Count(_counts.Edges, "edge")}" +
                (_wroteArcs && _counts.Arcs > _counts.Edges ? $", as {_counts.Arcs:N0} arcs." : "."));

        public override void WriteJson(JsonOutput json) =>
            json.Field("kind", kind).Field("nodes", generator.NodeCount).Field("edges", _wroteArcs ? _counts.Arcs : _counts.Edges);
    }
}
