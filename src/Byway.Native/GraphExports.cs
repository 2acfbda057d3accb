using System.Runtime.InteropServices;
using Byway.Questions;

namespace Byway.Native;

/// <summary>The functions of byway.h that make, search and save a graph. See <see cref="Exports"/>.</summary>
internal static unsafe class GraphExports
{
    [UnmanagedCallersOnly(EntryPoint = "byway_graph_create")]
    public static Status Create(EdgesStruct* edges, nint* graph) => Call.Make(graph, () =>
        {
            if (edges is null)
                throw Caller.IsNull("edges");
            return new GraphHandle(ArrayGraph.Build(Caller.Struct(edges, "byway_edges", EdgesStruct.FirstSize)));
        });

    [UnmanagedCallersOnly(EntryPoint = "byway_graph_load")]
    public static Status Load(byte* path, LoadStruct* options, nint* graph) => Call.Make(graph, () =>
        {
            string file = Caller.Text(path, "path");
            return GraphHandle.Load(file, Caller.Struct(options, "byway_load_options", LoadStruct.FirstSize));
        });

    [UnmanagedCallersOnly(EntryPoint = "byway_graph_derive")]
    public static Status Derive(nint graph, ChangesStruct* changes, nint* derived) =>
        Call.Make(derived, () =>
            Derivation.Of(Of(graph), Caller.Struct(changes, "byway_changes", ChangesStruct.FirstSize))
        );

    [UnmanagedCallersOnly(EntryPoint = "byway_graph_describe")]
    public static Status Describe(nint graph, DescriptionStruct* description, nint* described) =>
        Call.Make(described, () =>
            Description.Of(Of(graph), Caller.Struct(description, "byway_description", DescriptionStruct.FirstSize))
        );

    [UnmanagedCallersOnly(EntryPoint = "byway_graph_restore")]
    public static Status Restore(byte* snapshot, long byteCount, nint* graph) =>
        Call.Make(graph, () => Snapshot.Restore(Caller.Span(snapshot, byteCount, "snapshot")));

    [UnmanagedCallersOnly(EntryPoint = "byway_graph_save")]
    public static Status Save(nint graph, byte* path, nint token, nint* result) => Call.Make(result, () =>
        {
            var request = new Request(ConvertQuestion.Question, HandleSubject.Of(graph))
            {
                Surface = Call.Surface,
                Cancellation = Handles.OptionalToken(token),
            };
            return new Result(request.With(ConvertQuestion.File, Caller.Text(path, "path")).Run());
        });

    [UnmanagedCallersOnly(EntryPoint = "byway_graph_find_node")]
    public static Status FindNode(nint graph, byte* name, int* node) =>
        Call.Run(() =>
        {
            ref int found = ref Caller.Target(node, "node");
            found = Of(graph).Find(network => network.FindNode(Caller.Text(name, "name")));
        });

    [UnmanagedCallersOnly(EntryPoint = "byway_graph_find_place")]
    public static Status FindPlace(nint graph, byte* place, nint* result) => Call.Make(result, () =>
        {
            var found = Of(graph).Find(network => network.FindPlace(Caller.Text(place, "place")));
            return new Result(GraphFields.Of(found));
        });

    [UnmanagedCallersOnly(EntryPoint = "byway_graph_find_edges")]
    public static Status FindEdges(nint graph, byte* name, int* buffer, long capacity, long* count) =>
        Call.Run(() =>
        {
            int[] edges = [.. Of(graph).Find(network => network.FindEdges(Caller.Text(name, "name")))];
            Caller.Deliver(edges.Length, buffer, capacity, count, room => edges.CopyTo(room));
        });

    [UnmanagedCallersOnly(EntryPoint = "byway_graph_free")]
    public static Status Free(nint graph) => Call.Run(() => Handles.Free<GraphHandle>(graph));

    private static GraphHandle Of(nint graph) => Handles.Get<GraphHandle>(graph);
}
