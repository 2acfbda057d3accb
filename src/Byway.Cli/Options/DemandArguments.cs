using System.CommandLine;
using Byway.Formats;

namespace Byway.Cli;

/// <summary>The options that say who travels where.</summary>
internal sealed class DemandArguments
{
    // Above this, all pairs take minutes or more, which someone who forgot --demand should learn at once.
    private const int ManyNodes = 20_000;

    private readonly Option<string> _file = Define.Text("--demand", "FILE",
        "TNTP trips, or a table of origin, destination and demand. " +
        "Default: the network file's own, else 1 for each pair.");

    /// <summary>For the command to add.</summary>
    public Option[] Options => [_file];

    /// <summary>Null stands for 1 between each ordered pair of nodes.</summary>
    public IReadOnlyList<Demand>? Read(Invocation invocation, Network network)
    {
        if (invocation.Get(_file) is { } path)
            return network.ReadDemands(path);
        if (network.Demands.Count > 0)
            return network.Demands;
        string cost = network.NodeCount > ManyNodes
            ? $" That takes a tree for each of the {network.NodeCount:N0} nodes."
            : "";
        invocation.Note($"There is no --demand, so each ordered pair of nodes counts 1.{cost}");
        return null;
    }
}
