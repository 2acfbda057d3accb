using System.Numerics;

namespace Byway.Native;

/// <summary>All-pairs distances in the caller's own buffers.</summary>
internal static unsafe class Matrices
{
    private static readonly string[] Methods = ["auto", "dense", "sparse"];

    public static Result Devices()
    {
        var devices = Gpu.Devices.All;
        return new Result().Texts("id", devices.Count, i => devices[i].Id).Texts("name", devices.Count, i => devices[i].Name);
    }

    public static Result OfGraphs(Graph[] graphs, Query query, double* distances, long capacity) =>
        query.Answer("byway_all_pairs", Members.To | Members.Sources | Members.Method | Members.Device, () =>
        {
            int[]? sources = query.Given.Sources.CopyOrNull("sources"), targets = query.Given.Targets.CopyOrNull("targets");
            Caller.DemandRoom(Total(graphs.Select(graph => (long)(sources?.Length ?? graph.NodeCount) * (targets?.Length ?? graph.NodeCount))), distances, capacity);
            var (options, queries) = (new AllPairsOptions(query.Options), new AllPairsQuery[graphs.Length]);
            var pool = options.Pool;
            pool.Share(queries.Length, AllPairs.Naming(i => queries[i] = new AllPairsQuery(new LegalScenario(graphs[i], [], options), sources, targets)));
            var tables = DistanceTable.Solve(queries, query.Method<AllPairsMethod>(Methods), query.Device, pool);
            double* next = distances;
            foreach (var table in tables)
                next += Write(table, next);
            // The result must not keep the matrices alive.
            var ran = Array.ConvertAll(tables, table => (Method: Methods[(int)table.Method], Device: table.Device.Id));
            return new Result().Texts("method", ran.Length, i => ran[i].Method).Texts("device", ran.Length, i => ran[i].Device);
        });

    public static Result InPlace(FieldType type, void* cells, long capacity, int[] sizes, Query query) => query.Answer("byway_all_pairs_in_place", Members.Device, () =>
    {
        Caller.DemandRoom(Total(sizes.Select(size => ArrayGraph.Count(size, int.MaxValue, "A size") * (long)size)), cells, capacity);
        var device = type switch
        {
            FieldType.Int32 => Solve((int*)cells, sizes, query),
            FieldType.Int64 => Solve((long*)cells, sizes, query),
            FieldType.Float => Solve((float*)cells, sizes, query),
            FieldType.Double => Solve((double*)cells, sizes, query),
            _ => throw new CallException(Status.Argument, "type must be BYWAY_INT32, BYWAY_INT64, BYWAY_FLOAT or BYWAY_DOUBLE."),
        };
        return new Result().Text("device", device.Id);
    });

    private static long Total(IEnumerable<long> cells) => long.CreateSaturating(cells.Aggregate(Int128.Zero, (sum, count) => sum + count));

    /// <summary>Returns the count of cells.</summary>
    private static long Write(DistanceTable table, double* matrix)
    {
        var scale = table.Query.Scenario.Graph.Scale;
        return table.Read((row, ticks) =>
        {
            Doubles.FromTicks(ticks, scale, new Span<double>(matrix + ((long)row * ticks.Length), ticks.Length));
            return (long)ticks.Length;
        }).Sum();
    }

    // Not through a span, which would hold a batch to two billion cells.
    private static ComputeDevice Solve<T>(T* cells, int[] sizes, Query query) where T : unmanaged, INumber<T>
    {
        var batch = new SquareMatrix<T>[sizes.Length];
        for (int i = 0; i < batch.Length; cells += batch[i++].CellCount)
            batch[i] = new SquareMatrix<T>(cells, sizes[i]);
        return CallerMatrices.Solve(batch, query.Device, new AllPairsOptions(query.Options).Pool);
    }
}
