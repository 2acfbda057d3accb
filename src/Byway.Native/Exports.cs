using System.Runtime.InteropServices;

namespace Byway.Native;

/// <summary>The functions of byway.h, in its order. Each only hands its work to <see cref="Call"/>.</summary>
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

    [UnmanagedCallersOnly(EntryPoint = "byway_graph_create")]
    public static Status GraphCreate(EdgesStruct* edges, nint* graph) =>
        Call.Make(graph, () =>
            new GraphHandle(
                ArrayGraph.Build(
                    edges is null
                        ? throw Caller.IsNull("edges")
                        : Caller.Struct(edges, "byway_edges", EdgesStruct.FirstSize)
                )
            )
        );

    [UnmanagedCallersOnly(EntryPoint = "byway_graph_load")]
    public static Status GraphLoad(byte* path, LoadStruct* options, nint* graph) =>
        Call.Make(graph, () =>
            GraphHandle.Load(
                Caller.Text(path, "path"),
                Caller.Struct(options, "byway_load_options", LoadStruct.FirstSize)
            )
        );

    [UnmanagedCallersOnly(EntryPoint = "byway_graph_derive")]
    public static Status GraphDerive(nint graph, ChangesStruct* changes, nint* derived) =>
        Call.Make(derived, () =>
            Derivation.Of(
                Handles.Get<GraphHandle>(graph),
                Caller.Struct(changes, "byway_changes", ChangesStruct.FirstSize)
            )
        );

    [UnmanagedCallersOnly(EntryPoint = "byway_graph_restore")]
    public static Status GraphRestore(byte* snapshot, long byteCount, nint* graph) =>
        Call.Make(graph, () => Snapshot.Restore(Caller.Span(snapshot, byteCount, "snapshot")));

    [UnmanagedCallersOnly(EntryPoint = "byway_graph_find_node")]
    public static Status GraphFindNode(nint graph, byte* name, int* node) =>
        Call.Run(() =>
            Caller.Target(node, "node") = Handles
                .Get<GraphHandle>(graph)
                .Find(network => network.FindNode(Caller.Text(name, "name")))
        );

    [UnmanagedCallersOnly(EntryPoint = "byway_graph_find_place")]
    public static Status GraphFindPlace(nint graph, byte* place, nint* result) =>
        Call.Make(result, () =>
            new Result(
                GraphFields.Of(
                    Handles.Get<GraphHandle>(graph).Find(network => network.FindPlace(Caller.Text(place, "place")))
                )
            )
        );

    [UnmanagedCallersOnly(EntryPoint = "byway_graph_find_edges")]
    public static Status GraphFindEdges(nint graph, byte* name, int* buffer, long capacity, long* count) =>
        Call.Run(() =>
        {
            int[] edges =
            [
                .. Handles.Get<GraphHandle>(graph).Find(network => network.FindEdges(Caller.Text(name, "name"))),
            ];
            Caller.Deliver(edges.Length, buffer, capacity, count, room => edges.CopyTo(room));
        });

    [UnmanagedCallersOnly(EntryPoint = "byway_graph_free")]
    public static Status GraphFree(nint graph) => Call.Run(() => Handles.Free<GraphHandle>(graph));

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
