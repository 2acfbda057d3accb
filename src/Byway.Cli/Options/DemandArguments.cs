using System.CommandLine;
using Byway.Formats;

namespace Byway.Cli;

/// <summary>The options that say who travels where.</summary>
internal sealed class DemandArguments
{
    // Above this, all pairs take minutes or more, which someone who forgot --demand should learn at once.
    private const int ManyNodes = 20_000;

    private readonly Option<string> _path = Define.Text("--demand", "FILE",
        "TNTP trips, a matrix, or a table of origin, destination and demand. " +
        "Default: the network file's own, else 1 for each pair.");

    private readonly Option<string> _columns = Define.Text("--demand-columns", "FROM,TO,AMOUNT",
        "The demand table's columns. Without AMOUNT, each row is one trip.");

    // It is read once however often it is needed, since it may be a pipe.
    private DemandFile? _file;

    /// <summary>For the command to add.</summary>
    public Option[] Options => [_path, _columns];

    /// <summary>The origins and destinations as the file writes them, before there is a network.</summary>
    public IEnumerable<string> NamedNodes(Invocation invocation) => File(invocation)?.Names ?? [];

    /// <summary>Null stands for 1 between each ordered pair of nodes.</summary>
    public IReadOnlyList<Demand>? Read(Invocation invocation, Network network)
    {
        if (File(invocation) is { } file)
            return network.Resolve(file);
        if (network.Demands.Count > 0)
            return network.Demands;
        string cost = network.NodeCount > ManyNodes
            ? $" That takes a tree for each of the {network.NodeCount:N0} nodes."
            : "";
        invocation.Note($"There is no --demand, so each ordered pair of nodes counts 1.{cost}");
        return null;
    }

    private DemandFile? File(Invocation invocation)
    {
        if (invocation.Get(_path) is { } path)
            return _file ??= DemandFile.Read(path, Columns(invocation), default);
        return invocation.Has(_columns) ? throw new UsageException($"{_columns.Name} needs {_path.Name}.") : null;
    }

    private DemandColumns? Columns(Invocation invocation) => invocation.Get(_columns) is not { } names
        ? null
        : DemandColumns.Of(IdList.Split(names))
            ?? throw new UsageException($"{_columns.Name} takes FROM,TO,AMOUNT or FROM,TO, not {names.Quoted()}.");
}
