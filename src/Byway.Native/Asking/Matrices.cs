using System.Numerics;
using Byway.Graphs;
using Byway.Matrices;
using Byway.Questions;

namespace Byway.Native;

/// <summary>All-pairs distances in the caller's own buffers.</summary>
internal static unsafe class Matrices
{
    public static Result OfGraphs(nint[] graphs, QueryStruct* query, double* distances, long capacity)
    {
        var batch = new Batch(Array.ConvertAll(graphs, HandleSubject.Of));
        var request = Query.RequestFor(new("byway_all_pairs", ApspQuestion.Question), query, batch);
        if (request.Has(ApspQuestion.Summary) || request.Has(PairsQuestion.Pairs))
        {
            throw new CallException(
                Status.Argument,
                "byway_all_pairs gives matrices. For their summary, or for pairs, use byway_ask."
            );
        }

        var answer = request.Run(solved => Write((DistanceRows[])solved.Basis!, distances, capacity));
        if (answer.IsEmpty)
            return new Result(answer);

        // The result must not keep the matrices alive.
        return new Result(
            Result
                .Blank()
                .Add("method", Holds.Texts, answer["method"].ToTexts()!)
                .Add("device", Holds.Texts, answer["device"].ToTexts()!)
        );
    }

    public static Result InPlace(FieldType type, void* cells, long capacity, int[] sizes, QueryStruct* query)
    {
        Caller.DemandRoom(
            Total(sizes.Select(size => ArrayGraph.Count(size, int.MaxValue, "A size") * (long)size)),
            cells,
            capacity
        );
        ComputeDevice SolveAll(Request request) =>
            type switch
            {
                FieldType.Int32 => Solve((int*)cells, sizes, request),
                FieldType.Int64 => Solve((long*)cells, sizes, request),
                FieldType.Float => Solve((float*)cells, sizes, request),
                FieldType.Double => Solve((double*)cells, sizes, request),
                _ => throw new CallException(
                    Status.Argument,
                    "type must be BYWAY_INT32, BYWAY_INT64, BYWAY_FLOAT or BYWAY_DOUBLE."
                ),
            };

        var question = new Question("byway_all_pairs_in_place")
        {
            Subject = null,
            Takes = [Common.Device],
            Solve = request => new Answer(request).Add("device", Holds.Text, SolveAll(request).Id),
        };
        return Query.Ask(new(question.Name, question), query, subject: null);
    }

    private static long Total(IEnumerable<long> cells) =>
        long.CreateSaturating(cells.Aggregate(Int128.Zero, (sum, count) => sum + count));

    private static void Write(DistanceRows[] solved, double* distances, long capacity)
    {
        Caller.DemandRoom(
            Total(solved.Select(rows => (long)rows.Sources.Length * rows.Targets.Length)),
            distances,
            capacity
        );
        foreach (var rows in solved)
            distances += Write(rows.Table, rows.Scale, distances);
    }

    /// <summary>Returns the count of cells.</summary>
    private static long Write(DistanceTable table, Scale scale, double* matrix)
    {
        long WriteRow(int row, ReadOnlySpan<long> ticks)
        {
            Doubles.FromTicks(ticks, scale, new Span<double>(matrix + ((long)row * ticks.Length), ticks.Length));
            return ticks.Length;
        }

        return table.Read(WriteRow).Sum();
    }

    // Not through a span, which would hold a batch to two billion cells.
    private static ComputeDevice Solve<T>(T* cells, int[] sizes, Request request)
        where T : unmanaged, INumber<T>
    {
        var batch = new SquareMatrix<T>[sizes.Length];
        for (int i = 0; i < batch.Length; i++)
        {
            batch[i] = new SquareMatrix<T>(cells, sizes[i]);
            cells += batch[i].CellCount;
        }
        return CallerMatrices.Solve(batch, request.Get(Common.Device), Common.PoolOf(request));
    }
}
