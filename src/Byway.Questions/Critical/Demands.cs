using Byway.Formats;
using Byway.Primitives;

namespace Byway.Questions;

/// <summary>The parameters that say who travels where.</summary>
public static class Demands
{
    // Above this, all pairs take minutes or more, which someone who forgot the demand should learn at once.
    private const int ManyNodes = 20_000;

    /// <summary>The demands; as text, the path of their file.</summary>
    public static readonly Parameter<IReadOnlyList<Demand>> Demand = new(
        LoadOption.Demand,
        new Syntax<IReadOnlyList<Demand>>(ParameterKind.File, "FILE", "demands")
        {
            Resolve = names => names.Network.Resolve(FileOf(names)),
            NodesAmong = names => FileOf(names).Names,
        },
        "TNTP trips, a matrix, or a table of origin, destination and demand. "
            + "Default: the network file's own, else 1 for each pair."
    );

    /// <summary>The columns of that file: origin, destination and perhaps amount.</summary>
    public static readonly Parameter<string[]> Columns = new(
        LoadOption.DemandColumns,
        new Syntax<string[]>(ParameterKind.Text, "FROM,TO,AMOUNT", "FROM,TO,AMOUNT or FROM,TO")
        {
            None = [],
            Accepts = names => names.Length is 2 or 3,
            Parse = text => ListText.Split(text).ToArray(),
        },
        "The demand table's columns. Without AMOUNT, each row is one trip."
    );

    internal static readonly Rule ColumnsNeedFile = Rule.Needs(
        Columns,
        new($"{Demand}", request => request.NamesOf(Demand) is not null)
    );

    /// <summary>The request's, or else the network file's own; null if there are neither.</summary>
    internal static IReadOnlyList<Demand>? Given(Request request)
    {
        if (request.Has(Demand))
            return request.Get(Demand);
        var subject = NetworkSubject.Of(request);
        return subject.HasFile && subject.Network.Demands.Count > 0 ? subject.Network.Demands : null;
    }

    /// <summary>Null stands for 1 between each ordered pair of nodes.</summary>
    internal static IReadOnlyList<Demand>? Of(Request request)
    {
        if (Given(request) is { } given)
            return given;
        int nodes = NetworkSubject.Of(request).Graph.NodeCount;
        Message cost = $"";
        if (nodes > ManyNodes && !request.Has(CriticalQuestion.Sample))
            cost = $" That takes a tree for each of the {nodes:N0} nodes, unless there is a {CriticalQuestion.Sample}.";
        request.Note($"There is no {Demand}, so each ordered pair of nodes counts 1.{cost}");
        return null;
    }

    private static DemandFile FileOf(NameList names)
    {
        var request = names.Request;
        string path = names.Texts[0];
        return request.ReadOnce(path, () =>
            DemandFile.Read(path, DemandColumns.Of(request.Get(Columns)), request.Cancellation)
        );
    }
}
