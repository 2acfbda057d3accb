using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Byway.Benchmarks;

/// <summary>Marks a public static method, taking the remaining arguments, that bench/compare can run by name.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class JobAttribute(string name) : Attribute
{
    public string Name => name;
}

/// <summary>Times work as the peers' drivers do: the best of several runs, printed as one JSON line.</summary>
internal static class Measure
{
    /// <summary>Runs the work once to warm up, then <paramref name="runs"/> times. The checksum is not timed.</summary>
    public static void Best<T>(
        string job,
        int runs,
        Func<T> work,
        Func<T, double> checksum,
        Func<T, JsonObject>? more = null
    )
    {
        _ = work();
        Time(job, runs, work, checksum, more);
    }

    /// <summary>One cold run, for work so long that warming up would change nothing.</summary>
    public static void Once<T>(string job, Func<T> work, Func<T, double> checksum, Func<T, JsonObject>? more = null) =>
        Time(job, 1, work, checksum, more);

    private static void Time<T>(string job, int runs, Func<T> work, Func<T, double> checksum, Func<T, JsonObject>? more)
    {
        T result = default!;
        double best = double.MaxValue;
        long bytes = long.MaxValue;
        for (int run = 0; run < runs; run++)
        {
            // The peers write into the same arrays each time. Freeing the last result lets this one reuse its pages
            // too.
            result = default!;
            GC.Collect();
            long allocated = GC.GetAllocatedBytesForCurrentThread();
            long start = Stopwatch.GetTimestamp();
            result = work();
            best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            bytes = Math.Min(bytes, GC.GetAllocatedBytesForCurrentThread() - allocated);
        }
        var line = more?.Invoke(result) ?? [];
        line["job"] = job;
        line["ms"] = best;
        line["bytes"] = bytes;
        line["checksum"] = checksum(result);
        Console.WriteLine(line.ToJsonString());
    }

    /// <summary>The memory that a result of the work keeps alive, once the work is warm.</summary>
    public static long RetainedBytes<T>(Func<T> work)
    {
        var first = work();
        long before = GC.GetTotalMemory(forceFullCollection: true);
        var second = work();
        long after = GC.GetTotalMemory(forceFullCollection: true);
        GC.KeepAlive(first);
        GC.KeepAlive(second);
        return after - before;
    }
}
