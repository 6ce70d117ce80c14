002@ $0Tf1
003@ $0091000011
007K $agnd$09100001-1
007N $agnd$09100091-9
030@ $aConference on Bog Science$n3.$d1976$cWien
030A $aTagung für Moorkunde$n3.$d1976$cWien

002@ $0Tf1
003@ $0091000022
007K $agnd$09100002-2
030A $aTagung für Moorkunde$n4.$d1978$cMailand

002@ $0Tf1
003@ $0091000033
007K $agnd$09100003-3
008@ $au
030A $aMoorkundetagung$n4.$d1978$cMailand
039I $9091000022

002@ $0Tf1
003@ $0091000044
007K $agnd$09100004-4
008@ $ad
030A $aSymposium über Torfbrand$d1970$cUlm

002@ $0Tf1
003@ $0091000055
007K $agnd$09100005-5
030A $aOrgelfest Nordsee$n1.$d1990$cKiel

002@ $0Tf1
003@ $0091000066
007K $agnd$09100006-6
030A $aOrgelfest Nordsee$n2.$d1990$cHusum

002@ $0Tf1
003@ $01200000077
007K $agnd$01200000077
030A $aGesellschaft für Riedbau$bJahrestagung$n12.$d2016$cCelle

002@ $0Tf1
003@ $0091000088
007K $agnd$09100008-8
030A $aKolloquium über Schilfdächer$d1984$cGraz

002@ $0Tf1
003@ $0091000099
007K $agnd$09100009-9
008@ $as
030A $aForum Wattpflege$n2.$d1999$cEmden

002@ $0Tf1
003@ $0091000100
007K $agnd$09100010-0
030A $aDeutscher Riedtag

002@ $0Tf1
003@ $0091000111
007K $agnd$09100011-1
030A $aALMOS$n5.$d2005$cSeggauhof

002@ $0Tb1
003@ $0091000122
007K $agnd$09100012-2
029@ $aRiedbaugesellschaft
029A $aGesellschaft für Riedbau

002@ $0Tp1
003@ $0091000133
007K $agnd$09100013-3
028A $aMoor, Martha
