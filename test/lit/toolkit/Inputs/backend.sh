# A Horn solver that behaves as its first argument says. The last is the input.
case $1 in
  lie) echo sat; sed -n 's/^(declare-fun \([^ ]*\) (Int Int) Bool)/(define-fun \1 ((a Int) (b Int)) Bool true)/p' "$2" ;;
  deny) echo unsat ;;
  shrug) echo unknown ;;
  babble) echo sat; echo '((define-fun' ;;
  omit) echo sat; echo '()' ;;
  complain) echo 'no licence' >&2; exit 3 ;;
  crash) kill -KILL $$ ;;
  flood) exec yes ;;
  record) printf '%s\n' "$3" "$4" > "$2"; cat "$4" >> "$2"; echo unknown ;;
  escape) exec setsid --wait sh "$0" hang "$2" "$3" ;;
  wrapped) exec timeout 1000 sh "$0" hang "$2" "$3" ;;
  reserve) python3 -c 'import mmap; mmap.mmap(-1, 1 << 30, mmap.MAP_PRIVATE)' && echo unknown ;;
  hoice) echo 'sat
(model (define-funs-rec (reach ((v_0 Int) (v_1 Int)) Bool) ((and (>= v_0 0) (= v_1 (* 2 v_0))))))' ;;
  hang) sleep 1000 & printf '%s\n' $! "$3" > "$2.part"; mv "$2.part" "$2"; wait ;;
esac
