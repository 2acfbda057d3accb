using System.Runtime.InteropServices;
using Byway.Primitives;

namespace Byway.Native;

/// <summary>
/// The functions of byway.h for errors, tokens and questions. Each only hands its work to <see cref="Call"/>.
/// </summary>
/// <remarks>Keep them so: a <c>stackalloc</c> in an export aborts the process if that is the first call.</remarks>
internal static unsafe class Exports
{
    public static readonly string Version = typeof(Exports).Assembly.GetName().Version!.ToString(3);

    private static readonly nint VersionText = Marshal.StringToCoTaskMemUTF8(Version);

    [UnmanagedCallersOnly(EntryPoint = "byway_version")]
    public static nint GetVersion()
    {
        // Any first call must record which process started the runtime.
        _ = Call.Run(static () => { });
        return VersionText;
    }

    [UnmanagedCallersOnly(EntryPoint = "byway_error_message")]
    public static byte* ErrorMessage() => Call.Message;

    [UnmanagedCallersOnly(EntryPoint = "byway_error_details")]
    public static Status ErrorDetails(nint* details) => Call.Make(details, Call.Details);

    [UnmanagedCallersOnly(EntryPoint = "byway_spell_as_keywords")]
    public static Status SpellAsKeywords() => Call.Run(static () => Call.Surface = Surface.Keywords);

    [UnmanagedCallersOnly(EntryPoint = "byway_token_create")]
    public static Status TokenCreate(nint* token) => Call.Make(token, () => new CancellationTokenSource());

    [UnmanagedCallersOnly(EntryPoint = "byway_token_cancel")]
    public static Status TokenCancel(nint token) =>
        Call.Run(() => Handles.Get<CancellationTokenSource>(token).Cancel());

    [UnmanagedCallersOnly(EntryPoint = "byway_token_free")]
    public static Status TokenFree(nint token) => Call.Run(() => Handles.Free<CancellationTokenSource>(token));

    [UnmanagedCallersOnly(EntryPoint = "byway_solve")]
    public static Status Solve(nint graph, int question, QueryStruct* query, nint* result) =>
        Call.Make(result, () => Query.Ask(Asked.OfGraph(question), query, HandleSubject.Of(graph)));

    [UnmanagedCallersOnly(EntryPoint = "byway_ask")]
    public static Status Ask(nint graph, byte* question, QueryStruct* query, nint* result) => Call.Make(result, () =>
        {
            var asked = Asked.Named(Caller.Text(question, "question"));
            return Query.Ask(asked, query, asked.Question.Subject is null ? null : HandleSubject.Of(graph));
        });

    [UnmanagedCallersOnly(EntryPoint = "byway_catalog")]
    public static Status GetCatalog(nint* result) => Call.Make(result, () => new Result(CatalogFields.All()));

    [UnmanagedCallersOnly(EntryPoint = "byway_follow_up")]
    public static Status FollowUp(nint earlier, int question, QueryStruct* query, nint* result) =>
        Call.Make(result, () =>
        {
            var answer = Handles.Get<Result>(earlier).Answer;
            return Query.Ask(Asked.OfResult(question), query, answer.Request.Subject, answer);
        });

    [UnmanagedCallersOnly(EntryPoint = "byway_all_pairs")]
    public static Status AllPairs(
        nint* graphs,
        long graphCount,
        QueryStruct* query,
        double* distances,
        long capacity,
        nint* result
    ) =>
        Call.Make(result, () =>
            Matrices.OfGraphs([.. Caller.Span(graphs, graphCount, "graphs")], query, distances, capacity)
        );

    [UnmanagedCallersOnly(EntryPoint = "byway_all_pairs_in_place")]
    public static Status AllPairsInPlace(
        FieldType type,
        void* cells,
        long capacity,
        int* sizes,
        long matrixCount,
        QueryStruct* query,
        nint* result
    ) =>
        Call.Make(result, () =>
            Matrices.InPlace(type, cells, capacity, [.. Caller.Span(sizes, matrixCount, "sizes")], query)
        );

    [UnmanagedCallersOnly(EntryPoint = "byway_devices")]
    public static Status Devices(nint* result) =>
        Call.Make(result, () => Query.Ask(Asked.Named("devices"), null, subject: null));
}
