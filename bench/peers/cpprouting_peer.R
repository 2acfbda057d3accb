# cppRouting's contraction hierarchy: cpprouting_peer.R NETWORK.gr PAIRS SIDE. It prints a line of JSON for each job.
suppressMessages(library(cppRouting))
RcppParallel::setThreadOptions(numThreads = 1)
arguments <- commandArgs(trailingOnly = TRUE)

lines <- readLines(arguments[1])
arcs <- read.table(text = lines[startsWith(lines, "a ")])
graph <- makegraph(data.frame(from = arcs$V2 - 1L, to = arcs$V3 - 1L, cost = arcs$V4))
pairs <- read.table(arguments[2])
side <- seq_len(as.integer(arguments[3]))

best <- function(work, runs) {
  ms <- Inf
  for (run in seq_len(runs)) ms <- min(ms, 1000 * system.time(result <- work())[["elapsed"]])
  list(ms = ms, result = result)
}
report <- function(job, ms, checksum) cat(sprintf('{"job":"%s","ms":%.3f,"checksum":%.0f}\n', job, ms, checksum))

prepared <- best(function() cpp_contract(graph, silent = TRUE), 1)
report("prepare", prepared$ms, 0)
found <- best(function() get_distance_pair(prepared$result, pairs$V1, pairs$V2), 5)
report("pairs", found$ms, sum(found$result))
tables <- lapply(c("mch", "phast"), function(method) {
  best(function() get_distance_matrix(prepared$result, pairs$V1[side], pairs$V2[side], algorithm = method), 2)
})
report("table", min(sapply(tables, `[[`, "ms")), sum(tables[[1]]$result))
