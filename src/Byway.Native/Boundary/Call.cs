using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Byway.Formats;
using Byway.Primitives;
using Byway.Questions;

namespace Byway.Native;

/// <summary>byway_status.</summary>
internal enum Status
{
    Ok,
    Handle,
    Argument,
    Range,
    Buffer,
    NotFound,
    File,
    Refused,
    NegativeCycle,
    Cancelled,
    Memory,
    Forked,
    Internal,
}

/// <summary>A refusal that knows its status.</summary>
internal sealed class CallException(Status status, string message) : Exception(message)
{
    public Status Status { get; } = status;
}

/// <summary>
/// Runs the body of an export. Every exception ends here, as a status and as the thread's last error.
/// </summary>
internal static unsafe partial class Call
{
    private const string AfterFork =
        "This process is a fork of one that had used Byway. "
        + "Start a new process instead, or fork before the first call.";

    private static readonly int Process = OperatingSystem.IsWindows() ? 0 : GetProcessId();

    [ThreadStatic]
    private static Exception? _error;

    [ThreadStatic]
    private static byte[]? _message;

    /// <summary>Whose spelling of parameters the messages use.</summary>
    public static Surface Surface { get; set; } = Surface.C;

    /// <summary>The literals lie in the library's image, and the array is pinned.</summary>
    public static byte* Message
    {
        get
        {
            var text = _message ?? (_error is null ? "\0"u8 : "Out of memory.\0"u8);
            return (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(text));
        }
    }

    // The forked child has the runtime's state but none of its threads, and would wait for them for ever.
    private static bool IsForked => !OperatingSystem.IsWindows() && Process != GetProcessId();

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static Status Run(Action body)
    {
        if (IsForked)
        {
            return Fail(new CallException(Status.Forked, AfterFork));
        }

        try
        {
            body();
            return Status.Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    /// <summary>For an export that makes a handle.</summary>
    public static Status Make(nint* handle, Func<object> make)
    {
        if (handle is not null)
            *handle = 0;
        return Run(() => Caller.Target(handle, "The place for the new handle") = Handles.Add(make()));
    }

    public static Result Details()
    {
        var cycle = (_error as NegativeCycleException)?.Cycle;
        string? reason = _error is null ? null : (_error as EdgeException)?.Reason ?? Explain(_error);
        var options = (_error as BywayException)?.Wording.Options ?? [];
        return new Result(
            Result
                .Blank()
                .Add("edge", Holds.Edge, (_error as EdgeException ?? _error?.InnerException as EdgeException)?.Edge)
                .Add("reason", Holds.Text, reason)
                .Add("member", Holds.Count, (_error as BywayException)?.BatchIndex)
                .Add("parameters", Holds.Texts, options.Select(option => option.Name).ToArray())
                .Add("length", Holds.Number, cycle?.Length ?? Length.Infinite)
                .Add("nodes", Holds.Nodes, cycle?.Nodes ?? [])
                .Add("edges", Holds.Edges, cycle?.Edges ?? [])
        );
    }

    private static Status Fail(Exception error)
    {
        while (error is AggregateException { InnerException: { } inner })
            error = inner;
        _error = error;
        _message = null;
        try
        {
            string message = Explain(error);
            var bytes = GC.AllocateArray<byte>(Encoding.UTF8.GetByteCount(message) + 1, pinned: true);
            Encoding.UTF8.GetBytes(message, bytes);
            _message = bytes;
        }
        catch (OutOfMemoryException)
        {
            return Status.Memory;
        }
        return StatusOf(error);
    }

    private static Status StatusOf(Exception error) =>
        error switch
        {
            CallException call => call.Status,
            Refusal { Kind: RefusalKind.Range } => Status.Range,
            Refusal { Kind: RefusalKind.NotFound } => Status.NotFound,
            Refusal => Status.Argument,
            NegativeCycleException => Status.NegativeCycle,
            NetworkFormatException => Status.File,
            DamagedPacketException => Status.Argument,
            BywayException => Status.Refused,
            ArgumentOutOfRangeException => Status.Range,
            ArgumentException => Status.Argument,
            OperationCanceledException => Status.Cancelled,
            OutOfMemoryException => Status.Memory,
            _ => Status.Internal,
        };

    private static string Explain(Exception error) =>
        StatusOf(error) switch
        {
            Status.Cancelled when error is not CallException => "The work was cancelled.",
            Status.Memory => "Out of memory.",
            Status.Internal => $"A fault in Byway: {error}",
            _ => ((error as BywayException)?.Wording.On(Surface) ?? error.Message).ReplaceLineEndings(" "),
        };

    [LibraryImport("libc", EntryPoint = "getpid")]
    [SuppressGCTransition]
    private static partial int GetProcessId();
}
