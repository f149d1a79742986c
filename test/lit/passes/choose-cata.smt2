; RUN: catalia-opt %s --choose-cata | FileCheck %s --check-prefix=SIZE
; RUN: catalia-opt %s --cata='nil => 0; cons(x, l) => x - l' | FileCheck %s --check-prefix=CASES
; RUN: catalia-opt %s --cata=sum | catalia-opt --choose-cata | FileCheck %s --check-prefix=KEPT
; RUN: catalia-opt %s --cata=sorted | FileCheck %s --check-prefix=HELPERS
; RUN: catalia-opt %s --cata=count_nil | FileCheck %s --check-prefix=COUNT
; RUN: not catalia-opt %s --cata=size,lenght 2>&1 | FileCheck %s --check-prefix=FOLD
; RUN: not catalia-opt %s --cata='nil => 0; cons(x, l) => x - k' 2>&1 | FileCheck %s --check-prefix=NAME
; RUN: not catalia-opt %s --cata='nil => 0' 2>&1 | FileCheck %s --check-prefix=MISSING
; RUN: not catalia-opt %s --cata='nil => (0, 0); cons(x, l) => x' 2>&1 | FileCheck %s --check-prefix=DEGREE
; RUN: not catalia-opt %s --cata='nil => 0; cons(x, l) => l div x' 2>&1 | FileCheck %s --check-prefix=DIVISOR
; RUN: not catalia-opt %s --cata='nil => 0; cons(x, l) => (x' 2>&1 | FileCheck %s --check-prefix=SYNTAX
(declare-datatype IntList ((nil) (cons (head Int) (tail IntList))))
(declare-fun p (IntList) Bool)
(assert (p nil))

; SIZE: (size IntList
; SIZE: (+ (size tail{{.*}}) 1)
; CASES: (- head{{.*}} (fold tail{{.*}}))
; KEPT-NOT: size
; KEPT: (sum IntList
; HELPERS-DAG: (sorted IntList
; HELPERS-DAG: (first IntList
; HELPERS-DAG: (empty IntList
; COUNT: ((nil) 1)
; FOLD: <cata>:1:6: error: unknown fold 'lenght'
; NAME: <cata>:1:29: error: unknown name 'k'
; MISSING: <cata>:1:1: error: 'IntList' has no case for 'cons'
; DEGREE: <cata>:1:30: error: this case has 1 component, but the image of 'IntList' has 2
; DIVISOR: <cata>:1:{{[0-9]+}}: error: the divisor must be a constant
; SYNTAX: <cata>:1:27: error: expected
