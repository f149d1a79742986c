//===- Resources.cpp - Cores, stack and memory ----------------------------===//

#include "catalia/Support/Resources.h"
#include "llvm/Support/Alignment.h"
#include <dirent.h>
#include <fcntl.h>
#include <malloc.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

using namespace catalia;

unsigned catalia::countUsableCores() {
  cpu_set_t Cores;
  if (sched_getaffinity(0, sizeof(Cores), &Cores) != 0)
    return 1;
  return std::max(CPU_COUNT(&Cores), 1);
}

void catalia::raiseStackLimit() {
  constexpr rlim_t Wanted = rlim_t(120) << 20; // Below the kernel's mmap gap.
  rlimit Limit{};
  if (getrlimit(RLIMIT_STACK, &Limit) != 0 || Limit.rlim_cur >= Wanted)
    return;
  Limit.rlim_cur = std::min(Wanted, Limit.rlim_max);
  setrlimit(RLIMIT_STACK, &Limit);
}

void catalia::limitOwnMemory([[maybe_unused]] uint64_t Bytes) {
#if !LLVM_ADDRESS_SANITIZER_BUILD // Its shadow memory would count.
  rlimit Limit{Bytes, Bytes};
  setrlimit(RLIMIT_DATA, &Limit);
#endif
}

void catalia::preferHugePages() {
#ifdef __GLIBC__
  constexpr int Reserve = 48 << 20;
  constexpr int LargestBlock = 16 << 20;
  mallopt(M_MMAP_THRESHOLD, LargestBlock);
  mallopt(M_TRIM_THRESHOLD, 2 * Reserve);
  mallopt(M_TOP_PAD, Reserve);
  auto *Start = static_cast<char *>(sbrk(0));
  Start += llvm::offsetToAlignedAddr(Start, llvm::Align(getpagesize()));
  void *volatile Block = malloc(LargestBlock / 2); // Makes the heap grow.
  free(Block);
  mallopt(M_TOP_PAD, 1 << 20);
  if (auto *End = static_cast<char *>(sbrk(0)); End > Start)
    madvise(Start, End - Start, MADV_HUGEPAGE);
#endif
}

static std::string readProcessFile(pid_t Pid, StringRef Name) {
  int Descriptor = open(("/proc/" + Twine(Pid) + "/" + Name).str().c_str(),
                        O_RDONLY | O_CLOEXEC);
  if (Descriptor < 0)
    return "";
  char Buffer[4096];
  ssize_t Count = read(Descriptor, Buffer, sizeof(Buffer));
  close(Descriptor);
  return {Buffer, static_cast<size_t>(std::max<ssize_t>(Count, 0))};
}

static uint64_t findField(StringRef Table, StringRef Label) {
  StringRef Rest = Table.split(Label).second.ltrim();
  uint64_t Value = 0;
  return Rest.consumeInteger(10, Value) ? 0 : Value;
}

uint64_t catalia::measureOwnMemory() {
  char Buffer[128];
  int Descriptor = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  if (Descriptor < 0)
    return 0;
  ssize_t Count = read(Descriptor, Buffer, sizeof(Buffer));
  close(Descriptor);
  return findField(StringRef(Buffer, std::max<ssize_t>(Count, 0)), " ") *
         getpagesize();
}

std::vector<ProcessMemory> catalia::measureDescendants() {
  struct Entry {
    pid_t Pid;
    uint64_t Bytes;
  };
  DenseMap<pid_t, SmallVector<Entry, 2>> Children;
  pid_t Session = getsid(0);
  if (DIR *Processes = opendir("/proc")) {
    while (const dirent *File = readdir(Processes)) {
      pid_t Pid = 0;
      // Asking for the session is far cheaper than reading a status file.
      if (StringRef(File->d_name).getAsInteger(10, Pid) ||
          getsid(Pid) != Session)
        continue;
      std::string Status = readProcessFile(Pid, "status");
      Children[static_cast<pid_t>(findField(Status, "\nPPid:"))].push_back(
          {Pid, findField(Status, "\nRssAnon:") << 10});
    }
    closedir(Processes);
  }
  std::vector<ProcessMemory> Result;
  for (const Entry &Child : Children.lookup(getpid()))
    Result.push_back({Child.Pid, Child.Pid, Child.Bytes});
  for (size_t I = 0; I < Result.size(); ++I)
    for (const Entry &Child : Children.lookup(Result[I].Pid))
      Result.push_back({Child.Pid, Result[I].Branch, Child.Bytes});
  // Pages inherited by a fork count once. The kernel walks the page tables to
  // tell, so it is not asked about small processes.
  constexpr uint64_t Small = 8 << 20;
  for (ProcessMemory &Process : Result) {
    if (Process.Bytes <= Small)
      continue;
    std::string Rollup = readProcessFile(Process.Pid, "smaps_rollup");
    if (uint64_t Share = findField(Rollup, "\nPss_Anon:"))
      Process.Bytes = Share << 10;
  }
  return Result;
}
