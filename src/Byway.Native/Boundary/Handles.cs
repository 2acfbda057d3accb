using System.Collections.Concurrent;

namespace Byway.Native;

/// <summary>
/// What the caller holds. A handle is a number that is never used twice, so a stale one is always recognised.
/// </summary>
internal static class Handles
{
    // Handles look like aligned addresses, which some languages insist on.
    private const long Step = 16;

    private static readonly ConcurrentDictionary<nint, object> Live = new();
    private static long _last = 1 << 20;

    public static nint Add(object owned)
    {
        nint handle = (nint)Interlocked.Add(ref _last, Step);
        Live[handle] = owned;
        return handle;
    }

    public static T Get<T>(nint handle)
        where T : class
    {
        if (Live.TryGetValue(handle, out object? owned) && owned is T found)
            return found;
        string fault =
            handle == 0 ? "is NULL"
            : owned is null ? "has been freed, or never was one"
            : $"is a {KindOf(owned.GetType())}";
        throw new CallException(Status.Handle, $"The {KindOf(typeof(T))} {fault}.");
    }

    /// <summary>Calls that are using the object go on with it; the collector takes it after them.</summary>
    public static void Free<T>(nint handle)
        where T : class
    {
        _ = Get<T>(handle);
        if (!Live.TryRemove(handle, out _))
            _ = Get<T>(handle);
    }

    public static CancellationToken OptionalToken(nint handle) =>
        handle == 0 ? default : Get<CancellationTokenSource>(handle).Token;

    private static string KindOf(Type type) =>
        type == typeof(GraphHandle) ? "byway_graph"
        : type == typeof(Formats.Feed) ? "byway_feed"
        : type == typeof(Result) ? "byway_result"
        : "byway_token";
}
