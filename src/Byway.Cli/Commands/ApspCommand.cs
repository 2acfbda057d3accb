using System.CommandLine;
using Byway.Formats;

namespace Byway.Cli;

internal sealed class ApspCommand : BywayCommand
{
    private readonly NetworkArguments _network = new();
    private readonly BanArguments _bans = new();
    private readonly Argument<string[]> _more = new("MORE") { Description = "More networks, which are solved as one batch.", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<bool> _summary = Define.Flag("--summary", "Give only the count, sum, least and greatest of the distances.");
    private readonly Option<string[]> _sources = Define.List("--sources", "NODES", "The rows: ids separated by commas, or @FILE. Default: every node.");
    private readonly Option<string[]> _targets = Define.List("--targets", "NODES", "The columns. Default: every node.");
    private readonly Option<string> _nodeOrder = Define.Text("--node-order", "FILE", "With --out FILE.npy, which holds no ids: also write every node's id, in order.");
    private readonly Option<string[]> _close = Define.List("--close", "EDGES", "Edges that are already closed: ids or A:B, separated by commas, or @FILE.");
    private readonly Option<string[]> _closeNodes = Define.List("--close-nodes", "NODES", "Nodes that are already closed.");
    private readonly DeviceArgument _device = new();
    private readonly Option<AllPairsMethod?> _method = Define.Choice("--method", "Blocked Floyd-Warshall, or one search for each source. Default: the faster.",
        ("auto", AllPairsMethod.Auto), ("dense", AllPairsMethod.Dense), ("sparse", AllPairsMethod.Sparse));

    public ApspCommand()
        : base("apsp", "The distances between all pairs of nodes, of one network or of many.", ".csv", ".json", ".npy")
    {
        this.Add(_summary, _sources, _targets, _method, _device.Option, _nodeOrder, _close, _closeNodes);
        _bans.AddTo(this, shown: true);
        _network.AddTo(this);
        Add(_more);
        AddCommonOptions();
    }

    protected override Symbol[] Outputs => [.. base.Outputs, _nodeOrder];

    protected override Report Run(Invocation invocation)
    {
        string[] more = invocation.Parsed.GetValue(_more) ?? [];
        bool writesNpy = CheckArguments(invocation, more);
        var device = _device.Find(invocation);
        var questions = Load(invocation, more);
        if (writesNpy && questions.Select(question => question.Shape).Distinct().Count() > 1)
            throw new UsageException("A .npy file holds matrices of one shape, and these networks differ in size. Write .csv or .json.");

        invocation.StartSolving();
        var pool = questions[0].Options.Pool;
        var queries = new AllPairsQuery[questions.Count];
        pool.Share(queries.Length, (_, i) => queries[i] = Naming(questions[i].Network, more.Length > 0, questions[i].ToQuery));
        var tables = DistanceTable.Solve(queries, invocation.Get(_method) ?? AllPairsMethod.Auto, device, pool);
        ApspAnswer[] answers = [.. questions.Select((question, i) => new ApspAnswer(question.Network, tables[i], done => invocation.Progress.Report((i + done) / tables.Length)))];
        return invocation.Get(_summary) ? new ApspSummaryReport(answers) : new ApspReport(answers, invocation, invocation.Get(_nodeOrder));
    }

    /// <summary>In a batch, says which network a refusal is about.</summary>
    private static T Naming<T>(Network network, bool isBatch, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (BywayException failure) when (isBatch)
        {
            string message = Explanation.Of(failure, network)!;
            throw new UsageException(message.StartsWith(network.Name, StringComparison.Ordinal) ? message : $"{network.Name}: {message}");
        }
    }

    /// <summary>True if the output is a .npy file.</summary>
    private bool CheckArguments(Invocation invocation, string[] more)
    {
        if (Array.Find(more, path => path.StartsWith('-')) is { } stray)
            throw new UsageException(stray == "-" ? "Only the first network may come from standard input." : $"Unrecognized option {stray}. See byway apsp --help.");
        bool writesNpy = ".npy".Equals(Path.GetExtension(invocation.OutFile), StringComparison.OrdinalIgnoreCase);
        if (writesNpy && invocation.Get(_summary))
            throw new UsageException("--summary gives no matrix for a .npy file.");
        if (invocation.Has(_nodeOrder) && (!writesNpy || more.Length > 0))
            throw new UsageException("--node-order names a second file beside --out FILE.npy, for one network.");
        return writesNpy;
    }

    private List<Question> Load(Invocation invocation, string[] more)
    {
        var questions = new List<Question>();
        var notes = new HashSet<string>();
        var listed = new[] { _sources, _targets, _closeNodes }.SelectMany(option => IdList.Names(invocation, option, ListOf.Nodes));
        var named = _bans.NamedNodes(invocation).Concat(listed);
        foreach (var network in more.Select(path => _network.Load(invocation, path, named)).Prepend(_network.Load(invocation, namedNodes: named)))
        {
            questions.Add(Naming(network, more.Length > 0, () => Ask(invocation, network)));
            if (more.Length == 0)
                break;
            invocation.Network = null;
            invocation.Batch.Add(network);
            foreach (string note in network.Notes.Where(notes.Add))
                invocation.Note($"{network.Name}, and perhaps later networks: {note}");
        }
        return questions;
    }

    private Question Ask(Invocation invocation, Network network)
    {
        var graph = _bans.Apply(invocation, network);
        int[]? Subset(Option<string[]> option) => !invocation.Has(option) ? null
            : IdList.Nodes(invocation, option, network) is { Length: > 0 } nodes ? nodes : throw new UsageException($"{option.Name} names no node.");
        return new Question(network, graph, Subset(_sources), Subset(_targets), new QueryOptions
        {
            ClosedEdges = IdList.Edges(invocation, _close, network),
            ClosedNodes = IdList.Nodes(invocation, _closeNodes, network),
            Threads = invocation.Threads,
            Cancellation = invocation.Cancellation,
        });
    }

    private sealed record Question(Network Network, Graph Graph, int[]? Sources, int[]? Targets, QueryOptions Options)
    {
        public (int Rows, int Columns) Shape => (Sources?.Length ?? Network.NodeCount, Targets?.Length ?? Network.NodeCount);

        public AllPairsQuery ToQuery() => new(new LegalScenario(Graph, [], Options), Sources, Targets);
    }
}
